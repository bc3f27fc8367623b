import { ref } from './contracts.js';
import { libraryOf, object, type Replies, specGiving } from './replies.js';

const text = { type: 'string' };
const list = (items: object, rest = {}) => ({ type: 'array', items, ...rest });
const map = (values: object) => ({ type: 'object', additionalProperties: values });
const moment = { type: 'string', format: 'date-time' };
const term = (op: string) => object({ op: { const: op }, args: list(ref('Term')) }, { note: text });

const schemas = {
  Tags: list(text),
  Node: object(
    { tags: ref('Tags') },
    { next: ref('Node'), label: text, more: list(text), note: { type: ['string', 'null'] } },
  ),
  Cat: object({ kind: { const: 'cat' }, toys: list(text) }, { name: text }),
  Dog: object({ kind: { const: 'dog' }, name: { type: ['string', 'null'] } }, { toys: list(text), born: moment }),
  Tagged: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
  Untagged: { oneOf: [ref('Cat'), ref('Dog')] },
  Either: { anyOf: [object({ a: text }), object({ a: { type: ['string', 'null'] }, b: text }, { c: text, d: text })] },
  Round: object({ radius: text }, { kind: { const: 'round' } }),
  Square: object({ side: text }, { kind: { const: 'square' } }),
  Figure: { oneOf: [ref('Round'), ref('Square')], discriminator: { propertyName: 'kind' } },
  Merged: { allOf: [ref('Node'), { type: 'object', required: ['more'] }] },
  Joined: { allOf: [ref('Untagged'), object({}, { size: text }, { minProperties: 1 })] },
  Narrowed: {
    allOf: [object({}, { ids: list(text) }, { additionalProperties: false }), { type: 'object', required: ['ids'] }],
  },
  Maps: object({ texts: map(text), lists: map(list(text)), nodes: map(ref('Node')) }),
  Free: object({ data: map(true as never) }),
  Patterned: object({ id: text }, {}, { patternProperties: { '^x-': text } }),
  Grid: list(list(text)),
  Filled: object({ ids: list(text, { minItems: 1 }) }),
  Pair: object({ pair: { type: 'array', prefixItems: [text, text], minItems: 2 } }),
  Holder: object({ node: ref('Node') }),
  Inherited: object({}, { constructor: text }),
  Term: { anyOf: [term('add'), term('multiply'), term('negate')] },
};
const spec = specGiving(schemas);
const lines = { description: '', content: { 'application/x-ndjson': { schema: ref('Cat') } } };
spec.paths['/cats'] = { get: { operationId: 'streamCats', responses: { 200: lines } } };

let replies: Replies;
beforeAll(async () => {
  const cases = {
    aspnet: 'backends/aspnet-controllers.yaml',
    go: 'backends/go-swag.yaml',
    nest: 'backends/nest-plain.yaml',
    spring: 'backends/spring-page.yaml',
  };
  replies = await libraryOf({ ...cases, api: spec, graph: 'type Query { ids: [ID!]! }' }, 1, { dates: true });
});

describe('the replies of real frameworks', () => {
  const byId = { args: { id: 1 } };
  const pet = { id: 1, name: 'Rex', born: null, tags: [{ label: null }] };
  const createPet = (validation?: string) =>
    replies.call('spring', 'create', pet, { args: { body: { name: 'Rex' } }, validation });

  it("leaves out Jackson's nulls, with one warning for each", async () => {
    const { value, warnings } = await createPet();
    expect(value).toStrictEqual({ id: 1, name: 'Rex', tags: [{}] });
    expect(warnings).toEqual(['born', 'tags.0.label']);
  });

  it('refuses them in strict mode, and in the exported validator', async () => {
    expect((await createPet('strict')).error?.kind).toBe('INVALID_RESPONSE');
    expect(replies.contracts('spring').PetSchema.safeParse(pet).success).toBe(false);
  });

  it('changes no value under warn and off', async () => {
    expect(await createPet('warn')).toMatchObject({ value: pet, warnings: ['born', 'tags.0.label'] });
    expect(await createPet('off')).toMatchObject({ value: pet, warnings: [] });
  });

  it('keeps a null that ASP.NET allows, and leaves out that of a reference', async () => {
    const outcome = await replies.call('aspnet', 'getApiOrdersById', { id: 7, note: null, customer: null }, byId);
    expect(outcome).toStrictEqual({ value: { id: 7, note: null }, warnings: ['customer'] });
  });

  it("reads Go's nil slices as empty lists", async () => {
    expect(await replies.call('go', 'getAccounts', null)).toEqual({ value: [], warnings: [''] });
    const outcome = await replies.call('go', 'getAccountsById', { id: 1, roles: null, closed_at: null }, byId);
    expect(outcome).toStrictEqual({ value: { id: 1, roles: [] }, warnings: ['roles', 'closed_at'] });
  });

  it('fails on a null id, and says how to correct the spec', async () => {
    const { error } = await replies.call('go', 'getAccountsById', { id: null, roles: null }, byId);
    expect(error?.message).toMatch(/at id: .*received null.*"overlays".*nx-data-layer verify.*docs\/corrections\.md/);
  });

  it("leaves out NestJS's null nickname", async () => {
    const user = { id: 1, email: 'a@example.com', bio: {} };
    const outcome = await replies.call('nest', /findOne/i, { ...user, nickname: null }, { args: { id: '1' } });
    expect(outcome).toStrictEqual({ value: user, warnings: ['nickname'] });
  });

  it('replaces no null in a request', async () => {
    const outcome = await replies.call('spring', 'create', {}, { args: { body: pet } });
    expect(outcome.error).toMatchObject({ kind: 'INVALID_REQUEST', message: expect.not.stringContaining('overlays') });
  });
});

it.each([
  [
    'Node',
    { tags: null, note: null, next: { tags: null, more: null, next: null } },
    { tags: [], note: null, next: { tags: [] } },
  ],
  ['Tagged', { kind: 'cat', toys: null, name: null }, { kind: 'cat', toys: [] }],
  ['Untagged', { kind: 'cat', toys: null, name: null }, { kind: 'cat', toys: [] }],
  ['Untagged', { kind: 'dog', toys: null, name: null }, { kind: 'dog', name: null }],
  [
    'Untagged',
    { kind: 'dog', name: 'a', toys: null, born: '2020-01-02T00:00:00Z' },
    { kind: 'dog', name: 'a', born: new Date('2020-01-02') },
  ],
  ['Either', { a: null, b: 'b', c: null, d: null }, { a: null, b: 'b' }],
  ['Figure', { kind: null, side: '1' }, { side: '1' }],
  ['Merged', { tags: [], more: null, label: null }, { tags: [], more: [] }],
  ['Joined', { kind: 'cat', toys: null, size: null }, { kind: 'cat', toys: [] }],
  ['Narrowed', { ids: null }, { ids: [] }],
  [
    'Maps',
    { texts: { a: null, b: 'b' }, lists: { a: null }, nodes: { a: { tags: null } } },
    { texts: { b: 'b' }, lists: { a: [] }, nodes: { a: { tags: [] } } },
  ],
  ['Maps', { texts: null, lists: null, nodes: {} }, { texts: {}, lists: {}, nodes: {} }],
  ['Free', { data: null }, { data: {} }],
  ['Patterned', { id: 'a', 'x-a': null, other: null }, { id: 'a', other: null }],
  ['Grid', [['a'], null], [['a'], []]],
  ['Filled', { ids: null }, { ids: [] }],
  ['Inherited', { constructor: null }, {}],
])('reads %s %j as %j', async (name, reply, expected) => {
  const { value, error, warnings } = await replies.call('api', `get${name}`, reply);
  expect(error).toBeUndefined();
  expect(value).toStrictEqual(expected);
  expect(warnings).not.toEqual([]);
});

it.each([
  ['Node', {}],
  ['Node', null],
  ['Tags', ['a', null]],
  ['Holder', { node: null }],
  ['Pair', { pair: null }],
  ['Patterned', { id: null }],
  ['Untagged', { kind: 'dog', name: 1, toys: null }],
])('still fails %s %j, for which data would have to be invented or dropped', async (name, reply) => {
  expect((await replies.call('api', `get${name}`, reply)).error?.kind).toBe('INVALID_RESPONSE');
});

it('reaches the bottom of nested unions', async () => {
  const nested = (leaf: object) => Array.from({ length: 5 }).reduce((inner) => ({ op: 'negate', args: [inner] }), leaf);
  const { value } = await replies.call('api', 'getTerm', nested({ op: 'add', args: null, note: null }));
  expect(value).toStrictEqual(nested({ op: 'add', args: [] }));
});

it('does the same for each item of a stream', async () => {
  const outcome = await replies.call('api', 'streamCats', '{"kind":"cat","toys":null}\n', {
    type: 'application/x-ndjson',
  });
  expect(outcome).toEqual({ value: [{ kind: 'cat', toys: [] }], warnings: ['toys'] });
});

it('does the same for a declared error body, in the default mode only', async () => {
  const body = { kind: 'cat', toys: null };
  expect(await replies.call('api', 'getCat', body, { status: 409 })).toMatchObject({
    error: { declaredAs: '409', body: { kind: 'cat', toys: [] } },
    warnings: ['toys'],
  });
  const { error } = await replies.call('api', 'getCat', body, { status: 409, validation: 'warn' });
  expect([error?.declaredAs, error?.body]).toEqual([undefined, body]);
});

it('holds a GraphQL server to its own schema', async () => {
  const { error } = await replies.call('graph', 'ids', { data: { ids: null } });
  expect(error).toMatchObject({ kind: 'INVALID_RESPONSE', message: expect.not.stringContaining('overlays') });
});
