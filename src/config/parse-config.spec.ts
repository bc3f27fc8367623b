import Ajv from 'ajv';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonDocument } from '../base/json-document.js';
import { packageRoot } from '../base/package-root.js';
import { checkAgainstSchema } from './check-against-schema.js';
import { parseConfig } from './parse-config.js';

const schema = JSON.parse(readFileSync(join(packageRoot, 'data-layer.schema.json'), 'utf8'));
const manual = readFileSync(join(packageRoot, 'docs/configuration.md'), 'utf8');
const examples = [...manual.matchAll(/```json\n(\{\n[^]*?)```/g)].map(([, text = '']) => text);

const parse = (text: string) => parseConfig(text, 'libs/data', '/workspace');
const withSource = (source: object, rest: object = {}) =>
  JSON.stringify({ version: 1, sources: { shop: { schema: 'a.yaml', ...source } }, ...rest });

it('reads comments and trailing commas, fills in defaults and resolves paths', () => {
  const config = parse(`{
    // A comment.
    "version": 1,
    "sources": {
      "shop": { "schema": "..\\\\..\\\\api\\\\shop.yaml", "pagination": { "list": { "style": "page", "argument": "p" } } },
      "bff": { "schema": ["/workspace/bff.graphql"], "documents": ["../**/*.ts", "!../old/**"], "repositories": "all", },
    },
  }`);
  expect(config).toMatchObject({ root: 'libs/data', framework: 'none', testRunner: 'jest', format: true });
  expect(config.sources).toMatchObject([
    { name: 'bff', schema: ['bff.graphql'], documents: ['libs/**/*.ts', '!libs/old/**'], all: true },
    { name: 'shop', schema: ['api/shop.yaml'], all: false, pagination: { list: { items: '', firstPage: 1 } } },
  ]);
  expect(config.placeOf('sources', 'shop', 'schema')).toMatchObject({ line: 5, column: 27 });
});

it('takes every key for data', () => {
  const [source] = parse('{"version":1,"sources":{"a":{"schema":"a","rename":{"__proto__":"Proto"}}}}').sources;
  expect(Object.entries(source?.rename ?? {})).toEqual([['__proto__', 'Proto']]);
  expect(source?.rename['constructor']).toBeUndefined();
});

it.each([
  ['', ':1:1  The file is empty.'],
  ['[]', ':1:1  A list is not allowed here. Use an object.'],
  ["{\n  'version': 1 }", ':2:3  This is not JSON.'],
  ['{\n<<<<<<< HEAD\n', ':2:1  The file has a merge conflict.'],
  ['{ "version": 3, "new": true }', ':1:14  #/version: Version 3 is newer'],
  ['{ "version": 1, "version": 1 }', ':1:17  The key "version" is given twice.'],
  ['{ "sources": {} }', '"version" is missing. Add "version": 2.'],
  [withSource({ document: 'a' }), '"document" is not a known key. Did you mean "documents"?'],
  [withSource({}, { framework: 'Angular' }), 'Did you mean "angular"?'],
  [withSource({}, { format: 'no' }), 'Use "fast", true or false.'],
  [withSource({ schema: 7 }), 'Use a string or a list.'],
  [withSource({ schema: 'https://example.com/a' }), 'syncing works offline'],
  [withSource({ depth: 0 }), 'Use 1 or more.'],
  [withSource({ pagination: { a: { style: 'cursor', argument: 'c' } } }), '"nextCursor" is missing.'],
  [withSource({}, { repositories: { a: { from: 'shp' } } }), 'There is no source named "shp". Did you mean "shop"?'],
  [withSource({}, { repositories: { a: { methods: { b: 'get' } } } }), 'Write it as "shop:<operation>".'],
  [
    withSource({}, { repositories: { a: { methods: { b: { variants: { x: 'shop:a' }, default: 'y' } } } } }),
    'no variant named "y"',
  ],
])('refuses %s', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

describe('the manual', () => {
  it('has examples that parse', () => {
    expect(examples.length).toBeGreaterThan(0);
    for (const example of examples) expect(parse(example).sources).not.toEqual([]);
  });

  it('has a row for each key of the JSON Schema, and for no other', () => {
    const keys = new Set<string>();
    JSON.stringify(schema, (key, value) => {
      if (key === 'properties') for (const name of Object.keys(value)) keys.add(name);
      return value;
    });
    const rows = new Set([...manual.matchAll(/^\| `([\w$]+)` +\|/gm)].map(([, key]) => key));
    expect([...rows].sort()).toEqual([...keys].sort());
  });
});

it('agrees with Ajv on configs in which one value was replaced or removed', () => {
  const validate = new Ajv({ strict: false }).compile(schema);
  const replacement = fc.constantFrom(
    undefined,
    null,
    false,
    0,
    1,
    1.5,
    '',
    'all',
    'page',
    [],
    [''],
    ['a'],
    {},
    { a: 'b' },
  );
  const agrees = (example: string, nth: number, value: unknown) => {
    let count = 0;
    const text = JSON.stringify(JSON.parse(example), (key, old) => (key !== '' && count++ === nth ? value : old));
    expect([text, checkAgainstSchema(new JsonDocument(text, 'a')).length === 0]).toEqual([
      text,
      validate(JSON.parse(text)),
    ]);
  };
  fc.assert(fc.property(fc.constantFrom(...examples), fc.nat(70), replacement, agrees), { seed: 1, numRuns: 1500 });
});
