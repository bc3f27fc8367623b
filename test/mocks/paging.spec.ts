import type { LibraryExports, Repository, StreamMethod } from '../support/exports.js';
import { generateLibrary } from '../support/library.js';

const integer = { type: 'integer' };
const string = { type: 'string' };
const items = { type: 'array', items: { $ref: '#/components/schemas/Book' } };
const object = (properties: object) => ({ type: 'object', required: Object.keys(properties), properties });

function get(name: string, query: object, schema: object, { type = 'application/json', headers = {} } = {}) {
  const parameters = Object.entries(query).map(([key, each]) => ({ name: key, in: 'query', schema: each }));
  const responses = { 200: { description: 'OK', headers, content: { [type]: { schema } } } };
  return { [`/${name}`]: { get: { operationId: name, tags: ['books'], parameters, responses } } };
}

const SPEC = {
  openapi: '3.1.0',
  info: { title: 'Books', version: '1' },
  components: { schemas: { Book: object({ id: string, title: string }), Shelf: object({ label: string }) } },
  paths: {
    ...get('byCursor', { cursor: string, limit: integer }, object({ items, nextCursor: { type: ['string', 'null'] } })),
    ...get(
      'byItem',
      { starting_after: string, limit: integer },
      object({ data: items, has_more: { type: 'boolean' } }),
    ),
    ...get('byOffset', { offset: integer, limit: integer }, object({ items, total: integer })),
    ...get('byBareOffset', { offset: integer, limit: integer }, items),
    ...get('byPage', { page: integer, limit: integer }, object({ items, totalPages: integer })),
    ...get('byLink', { page: integer, limit: integer }, items, { headers: { Link: { schema: string } } }),
    ...get('events', {}, items.items, { type: 'text/event-stream' }),
    ...get('lines', {}, items.items, { type: 'application/jsonl' }),
  },
};

const SCHEMA = `
  type Query { byRelay(first: Int, after: String): BookConnection! }
  type BookConnection { edges: [BookEdge!]!, pageInfo: PageInfo! }
  type BookEdge { cursor: String!, node: Book! }
  type PageInfo { hasNextPage: Boolean!, endCursor: String }
  type Book { id: ID!, title: String! }
  enum Shelf { NEW }`;

const IDS = ['a', 'b', 'c', 'd', 'e'];
let api: LibraryExports<Repository<Record<'events' | 'lines', StreamMethod<{ id: string }>>>>;

beforeAll(async () => {
  const library = await generateLibrary({
    files: { 'rest.json': JSON.stringify(SPEC), 'bff.graphql': SCHEMA },
    config: {
      sources: {
        rest: { schema: 'rest.json', repositories: 'all' },
        bff: { schema: 'bff.graphql', repositories: 'all' },
      },
      repositories: { books: { methods: { byRelay: 'bff:byRelay' } } },
    },
  });
  api = library.load('src/index.ts', 'src/testing.ts');
});

const open = (books = {}) => new api.BooksRepository(api.createMockClient({ books }, { validation: 'strict' }));
const idsOf = (list: AsyncIterable<{ id: string }>) => Array.fromAsync(list, ({ id }) => id);

describe.each(['byCursor', 'byItem', 'byOffset', 'byBareOffset', 'byPage', 'byLink', 'byRelay'])('%s', (method) => {
  it('ends after the one sample item', async () => {
    expect(await idsOf(api.items(open(), method))).toEqual(['1']);
  });

  it('serves a list in pages of the size that is asked for', async () => {
    const books = open({ [method]: api.paged(IDS.map((id) => ({ id }))) });
    const size = method === 'byRelay' ? { first: 2 } : { limit: 2 };
    expect(await Array.fromAsync(api.pages(books, method, size))).toHaveLength(3);
    expect(await idsOf(api.items(books, method, size))).toEqual(IDS);
  });

  it('gives each item an id of its own', async () => {
    const books = open({ [method]: api.paged([{}, {}, {}], { pageSize: 2 }) });
    expect(await idsOf(api.items(books, method))).toEqual(['1', '2', '3']);
  });

  it('serves an empty list', async () => {
    expect(await idsOf(api.items(open({ [method]: api.paged([]) }), method))).toEqual([]);
  });
});

it.each(['events', 'lines'] as const)('streams %s', async (method) => {
  expect(await idsOf(open()[method]())).toEqual(['1']);
  expect(await idsOf(open({ [method]: api.streamOf(IDS.map((id) => ({ id }))) })[method]())).toEqual(IDS);
  const failing = open({ [method]: api.streamOf([{ id: 'a' }, api.failWith('NETWORK')]) });
  await expect(idsOf(failing[method]())).rejects.toMatchObject({ kind: 'NETWORK' });
});

it("puts the source's name into factories that two sources would share", () => {
  expect([api.mockShelf, api.mockRestShelf(), api.mockBffShelf()]).toEqual([
    undefined,
    { label: 'Sample label' },
    'NEW',
  ]);
});
