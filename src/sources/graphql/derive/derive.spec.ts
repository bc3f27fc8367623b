import fc from 'fast-check';
import { readSchema } from '../../../../test/graphql/source.js';

const SHOP = `
  type Money { cents: Int! }
  type Product { id: ID! price: Money! maker: Maker }
  type Maker { id: ID! name: String }
  type Line { quantity: Int! product: Product! }
  type Order { id: ID! lines: [Line!]! }
  type Payload { order: Order query: Query }
  type Query { order: Order }
  type Mutation { close: Payload }`;

test.each([
  [1, 'id lines { quantity }'],
  [undefined, 'id lines { quantity product { id price { cents } } }'],
  [3, 'id lines { quantity product { id maker { id name } price { cents } } }'],
])('depth %s counts entities, and a payload uses none of it', async (depth, selection) => {
  const source = await readSchema(SHOP, { source: { depth } });
  expect(source.selectionOf('order')).toBe(selection);
  expect(source.selectionOf('close')).toBe(`order { ${selection} }`);
  expect(source.operations.map(({ spreads }) => spreads)).toEqual([['OrderFields'], ['OrderFields']]);
});

test('what a server might refuse is left out, but never the identity', async () => {
  const source = await readSchema(
    `
    type PageInfo { endCursor: String }
    type Tags { nodes: [String!]! pageInfo: PageInfo! }
    type Owner @key(fields: "code") { code: ID! name: String }
    type Item @key(fields: "number owner { code }") {
      number: Int! @deprecated owner: Owner!
      old: Int @deprecated hidden: Int @inaccessible needy(unit: String!): Int
      all(first: Int, after: String): Tags some(first: Int = 5): Tags listed(limit: Int): [Int] cut(limit: Int): String
    }
    type Query { item: Item }`,
    { source: { depth: 1 } },
  );
  expect(source.selectionOf('item')).toBe('number owner { code } cut');
  expect(source.cache.keyFields.get('Item')).toEqual(['number', 'owner.code']);
});

test('a type whose every field is deprecated is left out', async () => {
  const source = await readSchema(`
    type Old { id: ID! @deprecated } type New { id: ID! old: Old } union Any = Old | New type Query { any: Any old: Old }`);
  expect([source.selectionOf('any'), source.selectionOf('old'), source.faults()]).toEqual([
    '__typename id',
    '__typename',
    [],
  ]);
});

test('a nested connection is selected where a default bounds it', async () => {
  const source = await readSchema(`
    type PageInfo { endCursor: String } type Tags { nodes: [String!]! pageInfo: PageInfo! }
    type Item { id: ID! all(first: Int): Tags some(first: Int = 5): Tags } type Query { item: Item }`);
  expect(source.selectionOf('item')).toBe('id some { nodes pageInfo { endCursor } }');
});

test('conflicting fields are aliased in the union alone', async () => {
  const source = await readSchema(`
    type A { id: ID! state: Int! same: Int } type B { id: ID! state: Int bState: Int same: Int }
    union Either = A | B type Query { a: A either: Either }`);
  expect(source.selectionOf('either')).toBe(
    '__typename ... on A { id same aState: state } ... on B { id bState same bState2: state }',
  );
  expect(source.selectionOf('a')).toBe('id same state');
  expect(source.faults()).toEqual([]);
});

test('an interface or a union with very many members gives what they share', async () => {
  const names = Array.from({ length: 40 }, (_, index) => `T${index}`);
  const source = await readSchema(`
    interface Node { id: ID! } ${names.map((name) => `type ${name} implements Node { id: ID! own: Int }`).join('\n')}
    union Any = ${names.join(' | ')} type Query { node: Node any: Any }`);
  expect([source.selectionOf('node'), source.selectionOf('any')]).toEqual([
    '__typename id',
    '__typename ... on Node { id }',
  ]);
  expect(source.definitions.get('NodeFieldsFragment')?.shape.kind).toBe('object');
});

test('the mutations under a namespace are not run by accident', async () => {
  const source = await readSchema(
    'type OrderMutations { deleteAll: Int } type Mutation { orders: OrderMutations } type Query { a: Int }',
  );
  expect(source.selectionOf('orders')).toBe('__typename');
  expect(source.warnings).toMatchObject([{ kind: 'mutation-namespace' }]);
});

test('a recursive union without identity gives a document of linear size', async () => {
  const names = Array.from({ length: 10 }, (_, index) => `Block${index}`);
  const source = await readSchema(
    `
    ${names.map((name) => `type ${name} { text: String children: [Block] }`).join('\n')}
    union Block = ${names.join(' | ')} type Query { page: [Block] }`,
    { source: { depth: 8 } },
  );
  expect(source.documentOf('page').split('\n').length).toBeLessThan(5000);
});

describe('for random schemas', () => {
  const OBJECTS = ['A', 'B', 'C', 'D'];
  const type = fc.tuple(
    fc.constantFrom('Int', 'String', 'I', 'U', ...OBJECTS),
    fc.constantFrom('$&', '$&!', '[$&]', '[$&!]!'),
  );
  const field = fc.tuple(type, fc.constantFrom('', '', '', '(x: Int!)', '(x: Int! = 1)'));
  const fields = fc.dictionary(fc.constantFrom('id', 'p', 'q', 'r'), field);
  const schemas = fc.tuple(fc.array(fields, { minLength: 4, maxLength: 4 }), fc.integer({ min: 1, max: 2 }));

  function sdlOf(types: Record<string, [[string, string], string]>[], added = '') {
    const inherited = ['implements I { s: Int! t: A', 'implements I { s: Int t: I', '{ s: String', '{ t: Int'];
    const bodies = types.map((own) =>
      Object.entries(own).map(([name, [[named, form], args]]) => `${name}${args}: ${named.replace(/.+/, form)}`),
    );
    return `interface I { s: Int t: I } union U = A | B | C | D type Query { a: A i: I u: [U] }
      ${OBJECTS.map((name, index) => `type ${name} ${inherited[index]} ${bodies[index]?.join(' ')} ${index === 2 ? added : ''} }`).join('\n')}`;
  }

  test('every operation is valid, and an added field pushes none out', async () => {
    const property = fc.asyncProperty(schemas, async ([types, depth]) => {
      const [before, after] = [
        await readSchema(sdlOf(types), { source: { depth } }),
        await readSchema(sdlOf(types, 'added: B'), { source: { depth } }),
      ];
      expect([...before.faults(), ...after.faults()]).toEqual([]);
      const count = (text: string, name: string) => text.split(new RegExp(`\\b${name}\\b`)).length;
      for (const method of before.names) {
        for (const name of ['id', 'p', 'q', 'r', 's', 't']) {
          expect(count(after.selectionOf(method), name)).toBeGreaterThanOrEqual(
            count(before.selectionOf(method), name),
          );
        }
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 20 });
  });
});
