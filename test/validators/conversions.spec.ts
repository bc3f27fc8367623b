import { memberOf } from '../../runtime/core/values.js';
import { type Contracts, contractsOf, ref } from './contracts.js';

const at = { type: 'string', format: 'date-time' };
const big = { type: 'integer', format: 'int64' };
const schemas = {
  Stamped: { type: 'object', required: ['kind'], properties: { kind: { const: 'stamped' }, at } },
  Plain: { type: 'object', required: ['kind'], properties: { kind: { const: 'plain' }, at: { type: 'string' } } },
  Echo: {
    type: 'object',
    properties: {
      at,
      total: { ...big, minimum: 0 },
      ratio: { type: 'number' },
      note: { type: 'string' },
      history: { type: 'array', items: ref('Echo') },
      byName: { type: 'object', additionalProperties: at },
      byPattern: { type: 'object', patternProperties: { '^n': big } },
      tagged: {
        type: 'array',
        items: { oneOf: [ref('Stamped'), ref('Plain')], discriminator: { propertyName: 'kind' } },
      },
      either: { anyOf: [ref('Plain'), ref('Stamped')] },
      both: { allOf: [ref('Stamped'), { type: 'object', minProperties: 1 }] },
    },
  },
};

const text = '2031-05-04T10:00:00.000Z';
const date = new Date(text);
const shaped = (time: unknown, number: unknown) => ({
  at: time,
  total: number,
  ratio: 1e20,
  note: '9007199254740993 "9007199254740993"',
  history: [{ at: time }],
  byName: { a: time },
  byPattern: { n: number, other: 1 },
  tagged: [
    { kind: 'stamped', at: time },
    { kind: 'plain', at: text },
  ],
  either: { kind: 'stamped', at: time },
  both: { kind: 'stamped', at: time },
});
const wire = JSON.stringify(shaped(text, 'BIG')).replaceAll('"BIG"', '9007199254740993');

let contracts: Contracts;
beforeAll(async () => (contracts = await contractsOf(schemas, { source: { dates: true, int64: 'bigint' } })));

function read(json: string) {
  const { conversions, validate, EchoSchema } = contracts.exports;
  const value = conversions.fromWire(EchoSchema, conversions.parse(json));
  return { value, ...validate(EchoSchema, value, 'tolerant', 'response') };
}

it('converts wherever the schema says so, without loss, and back', () => {
  const { conversions, EchoSchema } = contracts.exports;
  const value = shaped(date, 9007199254740993n);
  expect(read(wire)).toEqual({ value, errors: [], warnings: [] });
  expect(conversions.stringify(conversions.toWire(EchoSchema, value))).toBe(wire);
  expect(value).toEqual(shaped(date, 9007199254740993n));
});

it('gives validators that accept either form and return the converted one', () => {
  const input = shaped(text, 7);
  expect(contracts.exports.EchoSchema.parse(input)).toEqual(shaped(date, 7n));
  expect(input).toEqual(shaped(text, 7));
  expect(contracts.accepts('Echo', shaped(date, 7n))).toBe(true);
  expect(contracts.accepts('Echo', { total: -1n })).toBe(false);
});

it('converts a time without an offset as UTC, and reports its format', () => {
  expect(read('{"at":"2031-05-04 10:00:00"}')).toMatchObject({
    value: { at: date },
    errors: [],
    warnings: [{ path: ['at'] }],
  });
});

it('fails on text that no Date can be made of', () => {
  expect(read('{"at":"soon"}').errors).toMatchObject([{ path: ['at'] }]);
});

it('reads a long string with many escapes, beside a large integer', () => {
  const note = `1234567890123456${'\n'.repeat(4_000_000)}`;
  const { value } = read(`{"note":${JSON.stringify(note)},"total":9007199254740993}`);
  expect([memberOf(value, 'note') === note, memberOf(value, 'total')]).toEqual([true, 9007199254740993n]);
});

it('takes no text for a large integer, and needs no randomness to tell them apart', () => {
  const { parse, stringify } = contracts.exports.conversions;
  const random = jest.spyOn(Math, 'random');
  const value = ['bigint0:5', 'bigint1:6', '\\', -9007199254740993n];
  expect(parse('["bigint0:5","\\u0062igint1:6","\\\\",-9007199254740993]')).toEqual(value);
  expect(stringify(value)).toBe('["bigint0:5","bigint1:6","\\\\",-9007199254740993]');
  expect(random).not.toHaveBeenCalled();
  random.mockRestore();
});
