import { parseConfig } from '../../src/config/parse-config.js';
import { compareApis } from '../../src/model/changes/index.js';
import { outlineOf, type ApiOutline } from '../../src/model/changes/outline.js';
import { buildModel } from '../../src/sync/build-model.js';

const config = parseConfig('{ "version": 1, "sources": { "api": { "schema": "api", "repositories": "all" } } }', '.');

/** Through JSON, as an outline goes through the lock. */
async function outline(schema: string): Promise<ApiOutline> {
  const model = await buildModel(config, { text: () => schema, glob: (patterns) => [...patterns] }, () => undefined);
  return JSON.parse(JSON.stringify(outlineOf(model)));
}

async function changes(before: string, after: string): Promise<string[]> {
  const found = compareApis(await outline(before), await outline(after));
  return found.map(({ breaking, message }) => `${breaking ? 'breaking' : 'safe'}: ${message}`);
}

/** One operation that sends and receives the schema. */
function spec(schema: object, schemas: object = {}, operation: object = {}): string {
  const content = { 'application/json': { schema } };
  const put = {
    operationId: 'save',
    requestBody: { required: true, content },
    responses: { 200: { description: '', content } },
  };
  return JSON.stringify({
    openapi: '3.1.0',
    paths: { '/things': { put: { ...put, ...operation } } },
    components: { schemas },
  });
}

const string = { type: 'string' };
const integer = { type: 'integer' };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties: object, required: string[] = []) => ({ type: 'object', properties, required });
const tagged = (kind: string, more = {}) => object({ kind: { const: kind }, ...more }, ['kind']);

it.each([
  ['Base', 'Wide'],
  ['Wide', 'Base'],
])('reports a change to the tighter limit in an allOf of %s and %s', async (...members) => {
  const name = (maxLength: number) => object({ name: { ...string, maxLength } });
  const withBase = (maxLength: number) => spec({ allOf: members.map(ref) }, { Base: name(maxLength), Wide: name(100) });
  expect(await changes(withBase(9), withBase(5))).toContainEqual(
    expect.stringMatching(/^breaking: .*name changed its maxLength from 9 to 5/),
  );
});

describe('a change to a shape', () => {
  it.each<[object, object, string, 'request' | 'response' | 'both' | 'neither']>([
    [object({ a: string }), object({ a: string }, ['a']), '.a is now required', 'request'],
    [object({ a: string }, ['a']), object({ a: string }), '.a is now optional', 'response'],
    [object({ a: string, b: string }), object({ a: string }), '.b was removed', 'both'],
    [object({ a: string }), object({ a: string, 'b-c': string }), '["b-c"] was added', 'neither'],
    [object({ a: string }), object({ a: { type: ['string', 'null'] } }), '.a is now nullable', 'response'],
    [object({ a: { type: ['string', 'null'] } }), object({ a: string }), '.a is no longer nullable', 'request'],
    [object({ a: string }), object({ a: { ...string, deprecated: true } }), '.a is now deprecated', 'neither'],
    [{ type: 'array', items: integer }, { type: 'array', items: string }, '[] changed from integer to string', 'both'],
    [integer, { type: 'number' }, ' changed from integer to number', 'response'],
    [{ enum: ['a'] }, { enum: ['a', 'b'] }, ' can now be "b"', 'response'],
    [{ enum: ['a', 'b'] }, { enum: ['b'] }, ' can no longer be "a"', 'request'],
    [string, { enum: ['a', 'b'] }, ' changed from string to "a" | "b"', 'request'],
    [{ enum: ['a'] }, string, ' changed from "a" to string', 'response'],
    [object({ a: string }), object({ a: {} }), '.a changed from string to unknown', 'response'],
    [{ ...string, maxLength: 9 }, { ...string, maxLength: 5 }, ' changed its maxLength from 9 to 5', 'request'],
    [
      { type: 'number', multipleOf: 0.1 },
      { type: 'number', multipleOf: 0.01 },
      ' changed its multipleOf from 0.1 to 0.01',
      'neither',
    ],
    [
      { type: 'number', multipleOf: 0.01 },
      { type: 'number', multipleOf: 0.1 },
      ' changed its multipleOf from 0.01 to 0.1',
      'request',
    ],
    [{ ...integer, minimum: 1 }, integer, ' changed its minimum from 1 to none', 'neither'],
    [
      { oneOf: [tagged('a'), tagged('b')] },
      { oneOf: [tagged('c'), tagged('b'), tagged('a')] },
      ' can now be { kind: "c" }',
      'response',
    ],
    [
      { oneOf: [tagged('a'), tagged('b', { x: string })] },
      { oneOf: [tagged('b'), tagged('a')] },
      '.x was removed',
      'both',
    ],
    [
      { type: 'object', additionalProperties: string },
      { type: 'object', additionalProperties: integer },
      '[key] changed from string to integer',
      'both',
    ],
  ])('%#: %j to %j', async (before, after, message, breaks) => {
    const verdict = (direction: string) => ([direction, 'both'].includes(breaks) ? 'breaking' : 'safe');
    const expected = [`${verdict('request')}: args.body${message}`, `${verdict('response')}: result${message}`];
    expect((await changes(spec(before), spec(after))).sort()).toEqual(expected.sort());
  });

  it('is none where only names, docs or the composition changed', async () => {
    const before = spec(ref('Pet'), { Pet: object({ a: string, b: integer }) });
    const after = spec(
      { allOf: [ref('Base'), object({ b: integer })], description: 'New.' },
      { Base: object({ a: string }) },
    );
    expect(await changes(before, after)).toEqual([]);
  });

  it('is found once in a cycle, by its shortest path', async () => {
    const cycle = (id: object) =>
      spec(ref('A'), { A: object({ b: ref('B'), self: ref('A') }), B: object({ a: ref('A'), id }) });
    expect(await changes(cycle(string), cycle(integer))).toEqual([
      'breaking: args.body.b.id changed from string to integer',
      'breaking: result.b.id changed from string to integer',
    ]);
  });

  it('is listed for each field that has it', async () => {
    const both = (schema: object) => spec(object({ a: schema, b: schema }), {}, { requestBody: undefined });
    expect(await changes(both(string), both(integer))).toEqual(
      ['a', 'b'].map((name) => `breaking: result.${name} changed from string to integer`),
    );
  });
});

describe('a change to a method', () => {
  it.each([
    [{ deprecated: true }, ['safe: method is now deprecated']],
    [{ parameters: [{ name: 'q', in: 'query', schema: string }] }, ['safe: args.q was added']],
    [
      { parameters: [{ name: 'q', in: 'query', required: true, schema: string }] },
      ['breaking: args.q was added and is required'],
    ],
    [{ responses: { 204: { description: '' } } }, ['breaking: result changed from string to no content']],
    [
      { operationId: 'store' },
      ['breaking: method removed; its operation is now ThingsRepository.store', 'safe: method added'],
    ],
  ])('%j', async (operation, expected) => {
    expect(await changes(spec(string), spec(string, {}, operation))).toEqual(expected);
  });
});

it('reports GraphQL in the same terms', async () => {
  const before = `
    type Query { order(id: ID, filter: Filter): Order }
    input Filter { state: State }
    enum State { OPEN }
    type Order { id: ID!, note: String!, old: Int, state: State }`;
  const after = before
    .replace('id: ID,', 'id: ID!,')
    .replace('OPEN', 'OPEN SHUT')
    .replace('String!', 'String')
    .replace('old: Int,', '');
  expect((await changes(before, after)).sort()).toEqual([
    'breaking: args.id is no longer nullable',
    'breaking: args.id is now required',
    'breaking: result.note is now nullable',
    'breaking: result.old was removed',
    'breaking: result.state can now be "SHUT"',
    'safe: args.filter.state can now be "SHUT"',
  ]);
});

it('bounds the report where every type reaches every change', () => {
  const size = 500;
  const ring = (id: string): ApiOutline => {
    const indexes = Array.from({ length: size }, (_, index) => index);
    const type = (index: number) => `#api:T${index % size}`;
    return {
      methods: Object.fromEntries(
        indexes.map((index) => [`R.m${index}`, { operation: `GET /${index}`, result: type(index) }]),
      ),
      types: Object.fromEntries(
        indexes.map((index) => [`api:T${index}`, { 'id!': id, 'a?': type(index + 1), 'b?': type(index + 1) }]),
      ),
    };
  };
  const found = compareApis(ring('string'), ring('integer'));
  expect(found.length).toBeLessThanOrEqual(size * 51);
  expect(found.map(({ path }) => path).slice(0, 51)).toContain(`result${'.a'.repeat(12)}….id`);
  expect(found.filter(({ kind }) => kind === 'more')).toHaveLength(size);
});

it('comes to an end on intersections of recursive types', () => {
  const api = (id: string): ApiOutline => ({
    methods: { 'R.m': { operation: 'GET /', result: ['and', '#api:A', '#api:B'] } },
    types: { 'api:A': { 'next?': '#api:A', 'id!': id }, 'api:B': { 'next?': '#api:B' } },
  });
  expect(compareApis(api('string'), api('integer')).map(({ path }) => path)).toContain('result.id');
});
