import * as z from 'zod';
import { type Contracts, contractsOf } from './contracts.js';

const formats: Record<string, [valid: string[], invalid: string[]]> = {
  byte: [
    ['', 'YQ==', 'YWJj\nYWJj'],
    ['YQ', 'Y=Q=', 'a-_b'],
  ],
  date: [['2000-02-29'], ['1900-02-29', '2020-13-01', '2020-1-01', '2020-01-01\n']],
  'date-time': [
    ['1998-12-31t23:59:60z', '1998-12-31T15:59:60.1-08:00'],
    ['1998-12-31T22:59:60Z', '1998-12-31T10:00:00+0100'],
  ],
  duration: [
    ['P4DT12H30M5S', 'P2W', 'PT0S'],
    ['P', 'PT', 'P1YT', 'P1Y2W', 'PT1D'],
  ],
  email: [
    ['a+b@example.com', '"a b@c"@example.com', 'a@[127.0.0.1]', 'a@[IPv6:::1]', 'a@localhost'],
    ['a..b@example.com', '@a', 'a@b_c', 'a@[1.2.3.400]'],
  ],
  hostname: [
    ['a-1.example', 'example.'],
    ['', '-a', 'a-', 'a_b', `${'a'.repeat(64)}.example`],
  ],
  ipv4: [['0.0.0.0'], ['01.1.1.1', '256.1.1.1', '1.1.1']],
  ipv6: [
    ['::', '1::2', '::ffff:1.2.3.4', '1:2:3:4:5:6:7:8'],
    ['1::2::3', ':1', '1:2:3:4:5:6:7', '1.2.3.4', 'fe80::1%eth0'],
  ],
  iri: [['http://例え.example/パス'], ['/パス']],
  'iri-reference': [['/パス'], ['a b']],
  'json-pointer': [
    ['', '/a~1b/'],
    ['a', '/~2'],
  ],
  regex: [['^a+$'], ['(']],
  'relative-json-pointer': [
    ['0#', '2/a'],
    ['/a', '01', '-1/a'],
  ],
  time: [
    ['23:59:60Z', '01:29:60+01:30'],
    ['10:00:00', '24:00:00Z'],
  ],
  uri: [
    ['urn:a:b', 'mailto:a@example.com', 'http://[::1]:80/a?b#c'],
    ['', '/a', 'http://a/{b}', 'http://a:b/', '1a:b', 'a:%zz'],
  ],
  'uri-reference': [
    ['', '#a', '//a/b', '../a:b'],
    ['\\a', '#a#b'],
  ],
  'uri-template': [['http://a/{b}{/c*}{?d,e:3}'], ['{a', '{a b}', '{}']],
  uuid: [['00000000-0000-0000-0000-00000000000A'], ['00000000000000000000000000000000']],
  unheard: [['anything'], []],
};

const names = Object.keys(formats);
let contracts: Contracts;
beforeAll(async () => {
  contracts = await contractsOf(
    Object.fromEntries(names.map((format, index) => [`F${index}`, { type: 'string', format, maxLength: 200 }])),
  );
});

it.each(Object.entries(formats))('checks %s as its specification defines it', (format, [valid, invalid]) => {
  expect([...valid, ...invalid].filter((text) => contracts.accepts(`F${names.indexOf(format)}`, text))).toEqual(valid);
});

it.each(names.filter((format) => format !== 'unheard'))('gives the format %s back to z.toJSONSchema', (format) => {
  const schema = contracts.exports[`F${names.indexOf(format)}Schema`];
  expect(z.toJSONSchema(schema)).toMatchObject({ type: 'string', format, maxLength: 200 });
  expect(z.toJSONSchema(z.object({ field: schema.optional() })).properties).toMatchObject({ field: { format } });
});
