import fc from 'fast-check';
import { refusalByArmor } from '../../../../test/graphql/armor.js';
import { readSchema, refusalOf, type Reading } from '../../../../test/graphql/source.js';
import { readCase } from '../../../../test/support/library.js';

const read = (sdl: string, source: object = {}, reading?: Reading) =>
  readSchema(sdl, { version: 2, source, ...reading });
const numbered = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index));

function refusals(source: Awaited<ReturnType<typeof read>>) {
  return source.names.flatMap((name) => refusalByArmor(source.schema(), source.documentOf(name)) ?? []);
}

const SHOP = `
  type Maker { id: ID! login: String! name: String since: Int }
  type Product { id: ID! sku: String! weight: Int maker: Maker }
  type Line { quantity: Int! product: Product! }
  type Order { id: ID! lines: [Line!]! }
  type Query { order: Order }`;

test.each([
  [1, 'id lines { quantity }'],
  [undefined, 'id lines { quantity product { id sku } }'],
  [3, 'id lines { quantity product { id sku weight maker { id login } } }'],
])('depth %s counts entities, and the last gives an identity and a label', async (depth, selection) => {
  expect((await read(SHOP, { depth })).selectionOf('order')).toBe(selection);
});

test('no nested collection is selected, however it is paged', async () => {
  const source = await read(`
    type Tag { id: ID! } type PageInfo { endCursor: String } input Options { take: Int skip: Int }
    type Tags { nodes: [Tag] pageInfo: PageInfo } type TagList { items: [Tag] total: Int }
    type Post { id: ID! a(first: Int = 5): Tags b(limit: Int = 5): [Tag] c(options: Options): TagList d: [Tag] }
    type Found { total: Int results: Tags } type Query { post(id: ID): Post find(first: Int): Found }`);
  expect(source.selectionOf('post')).toBe('id d { id }');
  expect(source.selectionOf('find')).toBe('total results { nodes { id } pageInfo { endCursor } }');
});

test('a row comes once: by its edge only where that tells more', async () => {
  const source = await read(`
    type User { id: ID! } type PageInfo { endCursor: String }
    type Edge { cursor: String node: User } type Users { edges: [Edge] nodes: [User] pageInfo: PageInfo }
    type MemberEdge { role: String node: User } type Members { edges: [MemberEdge] nodes: [User] pageInfo: PageInfo }
    type AddPayload { user: User userEdge: Edge } type Query { users: Users members: Members } type Mutation { add: AddPayload }`);
  expect(['users', 'members', 'add'].map(source.selectionOf)).toEqual([
    'nodes { id } pageInfo { endCursor }',
    'edges { role node { id } } pageInfo { endCursor }',
    'user { id }',
  ]);
});

test('a related interface without an id gives the identity of its members', async () => {
  const source = await read(`
    interface Actor { login: String! url: String } type Bot implements Actor { id: ID! login: String! url: String }
    type Post { id: ID! author: Actor } type Query { post(id: ID): Post }`);
  expect(source.selectionOf('post')).toBe('id author { __typename login ... on Bot { id } }');
});

describe('namespaces', () => {
  const SDL = `
    type Row { id: ID! } type Note { text: String } type Billing { invoices(limit: Int): [Row] }
    type User { id: ID! rows(kind: String!, first: Int): [Row] friends: [User] notes: [Note] billing: Billing best: User }
    type Query { me: User user(id: ID): User }`;

  test('a root field without arguments is one, and so is an object without identity inside it', async () => {
    const source = await read(SDL);
    expect(source.names).toEqual(['me', 'meBillingInvoices', 'meFriends', 'meRows', 'user']);
    expect(source.selectionOf('meRows')).toBe('id rows(first: $first, kind: $kind) { id }');
    expect(source.faults()).toEqual([]);
  });

  test('its methods can be renamed, omitted and replaced', async () => {
    const files = { 'own.graphql': 'query MeFriends { me { id friends { id } } }' };
    const settings = { rename: { 'me.rows': 'myRows' }, derive: { omit: 'User.billing' }, documents: 'own.graphql' };
    const { operations } = await read(SDL, settings, { files });
    expect(operations.map(({ name, id }) => `${name} ${id}`)).toEqual([
      'me me',
      'meFriends MeFriends',
      'myRows me.rows',
      'user user',
    ]);
  });
});

describe('an operation that would be too large', () => {
  const WIDE = `type Wide { id: ID! ${numbered(1200, (index) => `f${index}: Int`).join(' ')} } type Query { wide(id: ID): Wide }`;

  test('selects less, with a warning that names the setting', async () => {
    const source = await read(WIDE);
    expect(refusals(source)).toEqual([]);
    expect(source.selectionOf('wide')).toMatch(/^id f0 f1 /);
    expect(source.warnings).toMatchObject([
      { kind: 'oversize-selection', remedy: expect.stringContaining('"limits": false') },
    ]);
  });

  test('selects everything without limits', async () => {
    const source = await read(WIDE, { derive: { limits: false } });
    expect([source.selectionOf('wide').split(' ').length, source.warnings]).toEqual([1201, []]);
    expect(refusals(source)).toEqual([expect.stringContaining('Token limit')]);
  });

  test('has fewer aliases', async () => {
    const members = numbered(
      8,
      (index) =>
        `type T${index} { id: ID! name: String ${['a', 'b', 'c'].map((name) => `${name}: ${index % 2 ? 'Int' : 'String'}`)} }`,
    );
    const source = await read(
      `${members.join('\n')} union Any = ${numbered(8, (index) => `T${index}`).join('|')} type Query { any: [Any] }`,
    );
    expect(refusals(source)).toEqual([]);
    expect(source.selectionOf('any')).toContain('... on T7 { id name }');
  });

  test('is reported where its arguments alone exceed the limits', async () => {
    const source = await read(`type A { id: ID! } type Query { a(${numbered(200, (index) => `a${index}: Int`)}): A }`);
    expect(source.warnings).toMatchObject([{ remedy: expect.stringContaining('will refuse it') }]);
  });
});

describe.each([1, 2])('under version %s', (version) => {
  const SDL = String(readCase('graphql-servers/omitted-fields.graphql'));

  test.each([
    ['Article.margn', /matches no field/, /"Article.margin"/],
    ['*.secret', /matches no field/, /"Type.field"/],
    ['margin', /matches no field/, /./],
    ['Article.id', /identifies Article/, /Remove/],
    ['*.id', /identifies/, /one by one/],
    ['Query.author', /root field/, /"exclude"/],
  ])('omitting %s stops the sync', async (entry, cause, remedy) => {
    expect(await refusalOf(SDL, { version, source: { derive: { omit: ['*.metadata', entry] } } })).toMatchObject({
      pointer: '/sources/api/derive/omit/1',
      cause: expect.stringMatching(cause),
      remedy: expect.stringMatching(remedy),
    });
  });

  test("an interface's field is omitted from its members, and a member's is not asked for through the interface", async () => {
    const derive = { omit: ['WithMetadata.privateMetadata', 'Author.metadata'] };
    const source = await readSchema(`${SDL} extend type Query { any: [WithMetadata] }`, {
      version,
      source: { derive },
    });
    expect(source.selectionOf('any')).toBe('__typename id margin title metadata { key value } id name');
  });

  test('derive: false generates only what the documents need', async () => {
    const files = { 'own.graphql': 'query Headline { article(id: 1) { title } }' };
    const source = await readSchema(`${SDL} enum Unused { A }`, {
      version,
      files,
      source: { derive: false, documents: 'own.graphql' },
    });
    expect([source.names, source.fragments, source.definitions.has('Unused')]).toEqual([['headline'], [], false]);
    const { warnings } = await readSchema(SDL, { version, source: { derive: false } });
    expect(warnings).toMatchObject([{ kind: 'no-operations' }]);
  });
});

test("for random schemas every operation is valid and passes graphql-armor's defaults", async () => {
  const OBJECTS = ['A', 'B', 'C', 'D'];
  const type = fc.tuple(
    fc.constantFrom('Int', 'String', 'I', 'U', 'Page', ...OBJECTS),
    fc.constantFrom('$&', '$&!', '[$&]'),
  );
  const fields = fc.dictionary(fc.constantFrom('id', 'name', 'p', 'q', 'r', 'u', 'v', 'w'), type, { minKeys: 3 });
  const schemas = fc.tuple(fc.array(fields, { minLength: 4, maxLength: 4 }), fc.integer({ min: 1, max: 4 }));
  const inherited = ['implements I { s: Int! t: A', 'implements I { s: Int t: I', '{ s: String', '{ t: Int'];

  const property = fc.asyncProperty(schemas, async ([types, depth]) => {
    const bodies = types.map((own, index) =>
      Object.entries(own).map(
        ([name, [named, form]]) => `${name}: ${name === 'id' && index < 3 ? 'ID!' : named.replace(/.+/, form)}`,
      ),
    );
    const source = await read(
      `interface I { s: Int t: I } union U = A | B | C | D type Edge { node: U } type Page { edges: [Edge] }
      type Query { a: A d: D i: I u: [U] page: Page }
      ${OBJECTS.map((name, index) => `type ${name} ${inherited[index]} ${bodies[index]?.join(' ')} }`).join('\n')}`,
      { depth },
    );
    expect(refusals(source)).toEqual([]);
  });
  await fc.assert(property, { seed: 16, numRuns: 25 });
});
