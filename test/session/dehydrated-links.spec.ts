import { dehydrate, hydrate, InfiniteQueryObserver, QueryClient } from '@tanstack/react-query';
import type { InfiniteReadOptions, PagedData } from '../../runtime/query/infinite-options.js';
import type { ReadOptions } from '../../runtime/query/query-options.js';
import type { IndexExports, Repository } from '../support/exports.js';
import { generateLibrary } from '../support/library.js';

const KEY = 'c2VjcmV0+/key==';
const items = { type: 'array', items: { type: 'string' } };
const link = { type: ['string', 'null'], format: 'uri' };
const get = (operationId: string, response: object) => ({
  get: { operationId, responses: { 200: { description: 'A page', ...response } } },
});
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const spec = {
  openapi: '3.1.0',
  info: { title: 'Lists', version: '1' },
  security: [{ key: [] }],
  components: { securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'api_key' } } },
  paths: {
    '/header': get('inHeader', { ...json(items), headers: { Link: { schema: { type: 'string' } } } }),
    '/body': get('inBody', json({ type: 'object', properties: { results: items, next: link, previous: link } })),
  },
};

let api: IndexExports & {
  [factory: `${string}InfiniteQueryOptions`]: (lists: Repository) => InfiniteReadOptions<unknown, PagedData>;
} & Record<'inHeaderQueryOptions' | 'inBodyQueryOptions', (lists: Repository) => ReadOptions<unknown>>;

beforeAll(async () => {
  const sources = { lists: { schema: 'lists.json' } };
  const repositories = { lists: { from: 'lists', select: ['operation:*'] } };
  const files = { 'lists.json': JSON.stringify(spec) };
  api = (await generateLibrary({ files, config: { framework: 'react', sources, repositories } })).load();
});

/** Its server repeats the request's query in each link. */
function listsWith(key: string, asked: URL[] = []) {
  function fetch(address: string) {
    const url = new URL(address);
    asked.push(url);
    const page = Number(url.searchParams.get('page') ?? 1);
    const to = (other: number) => `${url.origin}${url.pathname}?api_key=${encodeURIComponent(key)}&page=${other}`;
    const results = [`item ${page}`];
    if (url.pathname === '/body') return Response.json({ results, next: to(page + 1), previous: to(page - 1) });
    return Response.json(results, { headers: { link: `<${to(page + 1)}>; rel="next"` } });
  }
  const lists = { baseUrl: 'http://127.0.0.1', auth: { token: key } };
  return new api.ListsRepository(api.createDataClient({ fetch, sources: { lists } }));
}

const newQueryClient = () => new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });

it.each(['inHeader', 'inBody'] as const)(
  'keeps an API key that a link repeats (%s) out of dehydrated state',
  async (method) => {
    const onServer = newQueryClient();
    const optionsOf = api[`${method}InfiniteQueryOptions`];
    await onServer.prefetchInfiniteQuery({ ...optionsOf(listsWith(KEY)), pages: 2 });
    await onServer.prefetchQuery(api[`${method}QueryOptions`](listsWith(KEY)));
    const page = JSON.stringify(dehydrate(onServer));
    expect(page).toContain('page=3');
    expect(page).not.toContain('c2VjcmV0');

    const inBrowser = newQueryClient();
    hydrate(inBrowser, JSON.parse(page));
    const asked: URL[] = [];
    const observer = new InfiniteQueryObserver(inBrowser, optionsOf(listsWith('other', asked)));
    expect((await observer.fetchNextPage()).data?.items).toEqual(['item 1', 'item 2', 'item 3']);
    expect(asked.map(({ search }) => search)).toEqual(['?page=3&api_key=other']);
  },
);

it('removes a short key by its name, and keeps a parameter that only has its value', async () => {
  const { pages } = await newQueryClient().fetchInfiniteQuery(api.inHeaderInfiniteQueryOptions(listsWith('2')));
  expect(pages[0].next?.at).toBe('http://127.0.0.1/header?page=2');
});
