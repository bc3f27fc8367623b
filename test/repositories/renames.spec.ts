import { generateLibrary } from '../support/library.js';

const files = {
  'shop.json': JSON.stringify({
    openapi: '3.1.0',
    paths: {
      '/notes': {
        post: {
          requestBody: { content: { 'application/json': { schema: { $ref: '#/components/schemas/Note' } } } },
          responses: { 204: { description: 'Saved.' } },
        },
      },
    },
    components: {
      schemas: {
        Note: { type: 'object', properties: { id: { type: 'string', readOnly: true } } },
        Order: { type: 'object', properties: { id: { type: 'string' } } },
      },
    },
  }),
  'bff.graphql': 'enum Status { OPEN } type Order { id: ID! status: Status } type Query { order: Order }',
  'order.graphql': 'fragment Brief on Order { id }',
};
const SOURCES = {
  all: { schema: 'shop.json', repositories: 'all' },
  selected: { schema: 'shop.json' },
  graphql: { schema: 'bff.graphql', documents: 'order.graphql', repositories: 'all' },
};

function generate(kind: keyof typeof SOURCES, rename: object) {
  const repositories = kind === 'selected' ? { notes: { from: 'api' } } : {};
  return generateLibrary({ files, config: { sources: { api: { ...SOURCES[kind], rename } }, repositories } });
}

it.each([
  ['all', 'Order', 'my order'],
  ['all', 'Order', 'class'],
  ['all', 'Order', 'A = 1; export type B'],
  // Only its variant for requests is generated.
  ['selected', 'Note', 'my-note'],
  ['graphql', 'Status', 'order status'],
  ['graphql', 'Brief', 'string'],
] as const)('refuses, in the source "%s", to call %s "%s"', async (kind, key, name) => {
  await expect(generate(kind, { [key]: name })).rejects.toMatchObject({
    diagnostics: [{ pointer: `/sources/api/rename/${key}`, cause: `"${name}" cannot be the name of a type.` }],
  });
});

it('takes any identifier for a type, and any words for a group', async () => {
  const library = await generate('all', { Order: 'order_dto', Note: 'Date', notes: 'my notes' });
  expect(library.load('src/lib/contracts/api/index.ts')).toHaveProperty('order_dtoSchema');
  expect(library.load()).toHaveProperty('MyNotesRepository');
  expect(library.typeErrors()).toEqual([]);
});
