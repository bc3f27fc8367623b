import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { IndexExports, RepositoryBase } from '../support/exports.js';
import { generateLibrary, type Library } from '../support/library.js';

const ALL = [1, 2, 3, 4, 5].map((id) => ({ id: `i${id}` }));
const IDS = ALL.map(({ id }) => id);

const text = { type: 'string' };
const count = { type: 'integer' };
const list = { type: 'array', items: { $ref: '#/components/schemas/Item' } };
const object = (properties: object) => ({ type: 'object', required: Object.keys(properties), properties });

interface Endpoint {
  query: Record<string, object>;
  schema: object;
  linkHeader?: true;
  answer(query: URLSearchParams): { body: unknown; link?: string };
}

const from = (start: number) => ALL.slice(start, start + 2);
const at = (query: URLSearchParams, name: string, fallback = 0) => Number(query.get(name) ?? fallback);
const after = (start: number) => (start + 2 < ALL.length ? String(start + 2) : null);
const byCursor = {
  query: { cursor: text },
  schema: object({ items: list, nextCursor: { type: ['string', 'null'] } }),
};

const endpoints: Record<string, Endpoint> = {
  cursor: {
    ...byCursor,
    answer: (q) => ({ body: { items: from(at(q, 'cursor')), nextCursor: after(at(q, 'cursor')) } }),
  },
  itemCursor: {
    query: { starting_after: text },
    schema: object({ data: list, has_more: { type: 'boolean' } }),
    answer(q) {
      const start = IDS.indexOf(q.get('starting_after') ?? '') + 1;
      return { body: { data: from(start), has_more: after(start) !== null } };
    },
  },
  offset: {
    query: { offset: { type: 'integer', format: 'int64' }, limit: count },
    schema: object({ items: list, total: count }),
    answer: (q) => ({ body: { items: from(at(q, 'offset')), total: ALL.length } }),
  },
  numbered: {
    query: { page: count },
    schema: object({ items: list, totalPages: count }),
    answer: (q) => ({ body: { items: from((at(q, 'page', 1) - 1) * 2), totalPages: 3 } }),
  },
  fromZero: {
    query: { page: { type: 'integer', minimum: 0 } },
    schema: object({ items: list, total: count }),
    answer: (q) => ({ body: { items: from(at(q, 'page') * 2), total: ALL.length } }),
  },
  linked: {
    query: {},
    schema: list,
    linkHeader: true,
    answer(q) {
      const next = after(at(q, 's'));
      const first = '</linked?a=1,2>; title="a, b; rel=next"; rel="first"';
      return { body: from(at(q, 's')), link: next ? `${first}, </linked?s=${next}&a=1,2>; rel="last next"` : first };
    },
  },
  odata: {
    query: {},
    schema: { ...object({ value: list, '@odata.nextLink': text }), required: ['value'] },
    answer(q) {
      const next = after(at(q, 's'));
      return { body: { value: from(at(q, 's')), ...(next && { '@odata.nextLink': `${origin}/odata?s=${next}` }) } };
    },
  },
  untilEmpty: { query: { page: count }, schema: list, answer: (q) => ({ body: from((at(q, 'page', 1) - 1) * 2) }) },
  deaf: { query: { page: count }, schema: list, answer: () => ({ body: from(0) }) },
  circular: {
    ...byCursor,
    answer: (q) => ({ body: { items: from(at(q, 'cursor')), nextCursor: q.get('cursor') === '2' ? '4' : '2' } }),
  },
  empty: { ...byCursor, answer: () => ({ body: { items: [], nextCursor: 'more' } }) },
};

const spec = {
  openapi: '3.1.0',
  info: { title: 'Lists', version: '1' },
  components: { schemas: { Item: object({ id: text }) } },
  paths: Object.fromEntries(
    Object.entries(endpoints).map(([name, { query, schema, linkHeader }]) => {
      const parameters = Object.entries(query).map(([key, each]) => ({ name: key, in: 'query', schema: each }));
      const headers = linkHeader && { Link: { schema: text } };
      const responses = { 200: { description: 'A page', headers, content: { 'application/json': { schema } } } };
      return [`/${name}`, { get: { operationId: name, tags: ['lists'], parameters, responses } }];
    }),
  ),
};

let server: Server;
let origin: string;
let requests: string[];
type Lists = RepositoryBase & {
  cursor(args?: { cursor?: string }): Promise<unknown>;
  linked(args: object): Promise<{ id: string }[]>;
};

let library: Library;
let api: IndexExports<Lists>;

beforeAll(async () => {
  server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url!, origin);
    requests.push(request.url!);
    const { body, link } = endpoints[pathname.slice(1)]!.answer(searchParams);
    response.writeHead(200, { 'content-type': 'application/json', ...(link && { link }) }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  library = await generateLibrary({
    files: { 'lists.json': JSON.stringify(spec) },
    config: {
      sources: { lists: { schema: 'lists.json', repositories: 'all', int64: 'bigint' } },
      repositories: {
        lists: { methods: { reshaped: { operation: 'lists:cursor', args: { cursor: '$page.at' }, result: 'items' } } },
      },
    },
  });
  api = library.load();
});

afterAll(() => void server.close().closeAllConnections());
beforeEach(() => void (requests = []));

function repository(Class = api.ListsRepository) {
  return new Class(api.createDataClient({ sources: { lists: { baseUrl: origin } }, validation: 'strict' }));
}

async function ids(lists: Lists, method: string, args?: object) {
  return (await Array.fromAsync<{ id: string }>(api.items(lists, method, args))).map(({ id }) => id);
}

it.each(['cursor', 'itemCursor', 'offset', 'numbered', 'fromZero', 'linked', 'odata', 'reshaped', 'circular'])(
  'pages through %s in three requests',
  async (method) => {
    expect(await ids(repository(), method)).toEqual(IDS);
    expect(requests).toHaveLength(3);
  },
);

it('ends at an empty page, which it gives only if it is the first', async () => {
  expect(await Array.fromAsync(api.pages(repository(), 'untilEmpty'))).toEqual([from(0), from(2), from(4)]);
  expect(await Array.fromAsync(api.pages(repository(), 'empty'))).toEqual([{ items: [], nextCursor: 'more' }]);
  expect(requests).toHaveLength(6);
});

it('ends where the server takes no notice of the page number', async () => {
  expect(await ids(repository(), 'deaf')).toEqual(['i1', 'i2']);
});

it('starts where the arguments say, and keeps the others', async () => {
  expect(await ids(repository(), 'offset', { offset: 1n, limit: 2 })).toEqual(IDS.slice(1));
  expect(requests.map((url) => new URL(url, origin).searchParams).map(Object.fromEntries)).toEqual([
    { offset: '1', limit: '2' },
    { offset: '3', limit: '2' },
  ]);
});

it('fetches nothing until the loop asks, and no more than it asks for', async () => {
  const iterator = api.items<{ id: string }>(repository(), 'cursor');
  expect(requests).toEqual([]);
  for await (const { id } of iterator) if (id === 'i2') break;
  expect(requests).toEqual(['/cursor']);
});

it('stops with the reason of an abort', async () => {
  const controller = new AbortController();
  const iterator = api.pages(repository(), 'cursor', {}, { signal: controller.signal });
  await iterator.next();
  controller.abort('left');
  await expect(iterator.next()).rejects.toBe('left');
  expect(requests).toHaveLength(1);
});

describe('through a subclass', () => {
  it('follows a cursor that the mapper drops', async () => {
    class Mapped extends api.ListsRepository {
      mappers = { cursor: (page: { items: typeof ALL }) => page.items.map(({ id }) => ({ id: id.toUpperCase() })) };
    }
    expect(await ids(repository(Mapped), 'cursor')).toEqual(['I1', 'I2', 'I3', 'I4', 'I5']);
  });

  it('goes on past a page that an override empties, also if it drops its options', async () => {
    class Filtered extends api.ListsRepository {
      override async linked(args: object) {
        return (await super.linked(args)).filter(({ id }: { id: string }) => id === 'i5');
      }
    }
    expect(await ids(repository(Filtered), 'linked')).toEqual(['i5']);
  });

  it('says so where an override hides the links', async () => {
    class Late extends api.ListsRepository {
      override linked = (args: object) => Promise.resolve().then(() => super.linked(args));
    }
    await expect(ids(repository(Late), 'linked')).rejects.toThrow('must pass its options to super');
  });

  it('says so where a mapper hides the items', async () => {
    class Counted extends api.ListsRepository {
      mappers = { cursor: (page: { items: unknown[] }) => ({ size: page.items.length }) };
    }
    await expect(ids(repository(Counted), 'cursor')).rejects.toThrow('has no items');
    expect(await Array.fromAsync(api.pages(repository(Counted), 'cursor'))).toEqual(
      [2, 2, 1].map((size) => ({ size })),
    );
  });

  it('iterates over the pages of a test double', async () => {
    const lists = repository();
    lists.cursor = async ({ cursor }: { cursor?: string } = {}) =>
      cursor ? { items: from(2), nextCursor: null } : { items: from(0), nextCursor: 'x' };
    expect(await ids(lists, 'cursor')).toEqual(IDS.slice(0, 4));
    expect(requests).toEqual([]);
  });
});
