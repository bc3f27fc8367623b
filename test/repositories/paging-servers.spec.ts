// Paging as back-end frameworks really do it: each row comes once, or the call fails.
import type { IndexExports, Method, Repository } from '../support/exports.js';
import { generateLibrary, readCase } from '../support/library.js';

const ROWS = Array.from({ length: 25 }, (_, index) => ({ id: index + 1, name: `Row ${index + 1}` }));
const IDS = ROWS.map(({ id }) => id);
const tenFrom = (start: number, rows = ROWS) => rows.slice(start, start + 10);
const numberIn = (url: URL, name: string, fallback: number) => Number(url.searchParams.get(name) ?? fallback);

const count = { type: 'integer' };
const text = { type: 'string' };
const list = { type: 'array', items: { type: 'object', properties: { id: count } } };
const object = (properties: object) => ({ type: 'object', properties });
const get = (operationId: string, parameters: object[], schema: object) => ({
  get: {
    operationId,
    tags: ['rows'],
    parameters: parameters.map((each) => ({ in: 'query', ...each })),
    responses: { 200: { description: 'A page', content: { 'application/json': { schema } } } },
  },
});
const page = { name: 'page', schema: count };
const filter = {
  name: 'filter',
  content: { 'application/json': { schema: object({ offset: count, skip: count, limit: count, where: object({}) }) } },
};
const OTHERS = {
  openapi: '3.1.0',
  paths: {
    '/bare': get('bare', [page], list),
    '/counted': get('counted', [page], object({ items: list, total: count })),
    '/numbered': get('numbered', [page], object({ items: list, totalPages: count })),
    '/echoed': get('echoed', [page], object({ items: list, page: count, total: count })),
    '/offset': get('offset', [{ name: 'offset', schema: count }], object({ items: list, total: count })),
    '/tokens': get(
      'tokens',
      [
        { name: 'pageToken', schema: { type: 'string' } },
        { name: 'offset', schema: count },
      ],
      object({ items: list, nextPageToken: { type: 'string' } }),
    ),
    '/elements': get('elements', [page], object({ content: list, totalElements: count })),
    '/plain-next': get('plainNext', [page], object({ results: list, next: { type: ['string', 'null'] } })),
    '/plain-cursor': get('plainCursor', [{ name: 'cursor', schema: text }], object({ results: list, next: text })),
    '/row-cursor': get('rowCursor', [{ name: 'cursor', schema: count }], object({ items: list, nextCursor: count })),
    '/todos': get('find', [filter], list),
    '/todos/first': get('findFirst', [filter], object({ id: count, tags: list })),
    '/books': get(
      'books',
      [{ name: 'page', schema: { ...count, default: 1 } }],
      object({ 'hydra:member': list, 'hydra:totalItems': count, 'hydra:search': object({}) }),
    ),
  },
};

type Answer = (url: URL) => unknown;

describe.each([1, 2])('under version %i', (version) => {
  let api: IndexExports<Repository<{ tokens: Method<{ items: unknown[] }> }>>;
  let requests: { url: URL; authorization: string | null }[];

  beforeAll(async () => {
    const cases = { spring: 'spring-page', django: 'django-rest', laravel: 'laravel-paginator' };
    const files = Object.entries(cases).map(([name, file]) => [`${name}.yaml`, readCase(`backends/${file}.yaml`)]);
    const sources = [...Object.keys(cases), 'others'].map((name) => [name, { schema: `${name}.yaml` }]);
    const methods = {
      pets: 'spring:GET /pets',
      owners: 'spring:GET /owners',
      users: 'django:GET /api/v1/users/',
      events: 'django:GET /api/v1/events/',
      posts: 'laravel:GET /posts',
      comments: 'laravel:GET /comments',
    };
    const library = await generateLibrary({
      files: { ...Object.fromEntries(files), 'others.yaml': JSON.stringify(OTHERS) },
      config: { version, sources: Object.fromEntries(sources), repositories: { rows: { from: 'others', methods } } },
    });
    api = library.load();
  });

  function repository(answer: Answer) {
    requests = [];
    const fetch = (address: string, init: RequestInit) => {
      const url = new URL(address);
      requests.push({ url, authorization: new Headers(init.headers).get('authorization') });
      const body = answer(url);
      return body instanceof Response ? body : Response.json(body);
    };
    const source = { baseUrl: 'https://example.com/gateway', auth: { token: 'abc' } };
    const sources = { spring: source, django: source, laravel: source, others: source };
    return new api.RowsRepository(api.createDataClient({ fetch, sources }));
  }

  async function ids(method: string, answer: Answer, args: object = {}) {
    return (await Array.fromAsync<{ id: number }>(api.items(repository(answer), method, args))).map(({ id }) => id);
  }

  const incomplete = { kind: 'INVALID_RESPONSE', message: expect.stringMatching(/is incomplete.*"pagination"/) };

  describe('Spring', () => {
    const spring = (firstPage: number) => (url: URL) => {
      const number = Math.max(0, numberIn(url, 'page', firstPage) - firstPage);
      return { content: tenFrom(number * 10), number, totalPages: 3, totalElements: 25, last: number === 2 };
    };

    it('counts from 0', async () => {
      expect(await ids('owners', spring(0))).toEqual(IDS);
      expect(requests).toHaveLength(3);
      expect(await ids('owners', spring(0), { page: 1 })).toEqual(IDS.slice(10));
    });

    it('may be set to take pages from 1', async () => {
      expect(await ids('owners', spring(1))).toEqual(IDS);
      expect(await ids('owners', spring(1), { page: 1 })).toEqual(IDS);
    });

    it('is known by its totalElements where the reply has no number', async () => {
      const elements = (url: URL) => ({ content: tenFrom(numberIn(url, 'page', 0) * 10), totalElements: 25 });
      expect(await ids('elements', elements)).toEqual(IDS);
    });

    it('has pages in a pageable from version 2 on', async () => {
      const all = ids('pets', spring(0), { pageable: { size: 10, sort: ['name', 'id'] } });
      if (version === 1) return expect(all).rejects.toThrow('has no pages');
      expect(await all).toEqual(IDS);
      expect([...requests[1]!.url.searchParams].sort().join(' ')).toBe('page,1 size,10 sort,id sort,name');
    });
  });

  describe('Django', () => {
    const behindProxy = 'http://app.internal.example.com:8000/api/v1';

    it('ends at the page without a next link, and never asks for the one that is a 404', async () => {
      const users = (url: URL) => {
        const number = numberIn(url, 'page', 1);
        if (number > 3) return Response.json({ detail: 'Invalid page.' }, { status: 404 });
        const results = tenFrom((number - 1) * 10).map(({ id }) => ({ id, email: 'ann@example.com' }));
        return { count: 25, next: number < 3 ? `${behindProxy}/users/?page=${number + 1}` : null, results };
      };
      expect(await ids('users', users)).toEqual(IDS);
      expect(requests).toHaveLength(3);
    });

    it('asks its own origin, with the token, for a link that names the host behind the proxy', async () => {
      const events = (url: URL) => {
        const start = Number(atob(url.searchParams.get('cursor') ?? '') || 0);
        const cursor = encodeURIComponent(btoa(String(start + 10)));
        return { next: start < 20 ? `${behindProxy}/events/?cursor=${cursor}` : null, results: tenFrom(start) };
      };
      expect(await ids('events', events)).toEqual(IDS);
      expect(requests[1]!.url.href).toBe('https://example.com/gateway/api/v1/events/?cursor=MTA%3D');
      expect(requests.map(({ authorization }) => authorization)).toEqual(Array(3).fill('Token abc'));
    });

    it('resolves a relative link against the URL that answered, also after a redirect', async () => {
      const answers: Record<string, unknown> = {
        '/gateway/api/v1/events/': { results: [], next: '/store/2026/p2' },
        '/store/2026/p2': { results: [], next: 'p3' },
        '/store/2026/p3': new Response(null, { status: 302, headers: { location: '../2027/p3' } }),
        '/store/2027/p3': { results: [], next: 'p4' },
        '/store/2027/p4': { results: [], next: 'p4' },
      };
      await ids('events', (url) => answers[url.pathname]);
      expect(requests.map(({ url }) => url.pathname)).toEqual(Object.keys(answers));
    });

    it("resolves links against the page's <base href>, as fetch does the first request", async () => {
      const urls: string[] = [];
      const document = { baseURI: 'https://example.com/shop/' };
      const fetch = (url: string) => {
        urls.push(new URL(url, document.baseURI).href);
        return Response.json({ results: [], next: urls.length === 1 ? '?cursor=2' : null });
      };
      Object.assign(globalThis, { document, location: new URL('orders/7', document.baseURI) });
      try {
        const client = api.createDataClient({ fetch, sources: { django: { baseUrl: 'data' } } });
        await Array.fromAsync(api.items(new api.RowsRepository(client), 'events', {}));
      } finally {
        for (const name of ['document', 'location']) Reflect.deleteProperty(globalThis, name);
      }
      const first = 'https://example.com/shop/data/api/v1/events/';
      expect(urls).toEqual([first, `${first}?cursor=2`]);
    });

    it('takes `next` for a link where the spec calls it only a string', async () => {
      const numbered = (url: URL) => {
        const number = numberIn(url, 'page', 1);
        if (number > 3) return Response.json({ detail: 'Invalid page.' }, { status: 404 });
        return { results: tenFrom((number - 1) * 10), next: number < 3 ? `${behindProxy}/?page=${number + 1}` : null };
      };
      expect(await ids('plainNext', numbered)).toEqual(IDS);
      const byCursor = (url: URL) => {
        const start = numberIn(url, 'cursor', 0);
        return { results: tenFrom(start), next: start < 20 ? `${behindProxy}/?cursor=${start + 10}` : null };
      };
      expect(await ids('plainCursor', byCursor)).toEqual(IDS);
    });

    it('follows a link to another route of another origin as it is, without the token', async () => {
      const elsewhere = 'https://files.example.org/export/2?signature=x';
      const events = (url: URL) => ({
        next: url.href === elsewhere ? null : elsewhere,
        results: [{ id: requests.length }],
      });
      expect(await ids('events', events)).toEqual([1, 2]);
      expect(requests[1]).toEqual({ url: new URL(elsewhere), authorization: null });
    });
  });

  describe('Laravel', () => {
    it("sends the caller's arguments by https with each link that has neither", async () => {
      const comments = (url: URL) => {
        const rows = url.searchParams.get('status') === 'a&b' ? ROWS.slice(10) : ROWS;
        const [current_page, last_page] = [numberIn(url, 'page', 1), Math.ceil(rows.length / 10)];
        const next_page_url =
          current_page < last_page ? `http://example.com/gateway/comments?page=${current_page + 1}` : null;
        return {
          current_page,
          last_page,
          next_page_url,
          total: rows.length,
          data: tenFrom((current_page - 1) * 10, rows),
        };
      };
      expect(await ids('comments', comments, { status: 'a&b' })).toEqual(IDS.slice(10));
      expect(requests[1]).toEqual({
        url: new URL('https://example.com/gateway/comments?status=a%26b&page=2'),
        authorization: 'Bearer abc',
      });
    });

    it.each([
      ['page=2', '?per_page=5&page=2'],
      ['page=2&per_page=3', '?page=2&per_page=3'],
      // An opaque token holds the filter, and Shopify refuses any beside it.
      ['page_info=x', '?page_info=x'],
    ])('asks for the link ?%s as %s', async (query, sent) => {
      const next = () => (requests.length === 1 ? `https://example.com/gateway/posts?${query}` : null);
      await ids('posts', () => ({ data: [], links: { next: next() }, meta: {} }), { per_page: 5 });
      expect(requests[1]!.url.search).toBe(sent);
    });

    it('keeps the route where a paginator was given no path', async () => {
      const next = () => (requests.length === 1 ? '/?page=2' : null);
      await ids('posts', () => ({ data: [], links: { next: next() }, meta: {} }), { per_page: 5 });
      expect(requests[1]!.url.href).toBe('https://example.com/gateway/posts?per_page=5&page=2');
    });
  });

  describe('a schema that does not say where pages begin', () => {
    const rowsAt = (url: URL, firstPage: number) => tenFrom((numberIn(url, 'page', firstPage) - firstPage) * 10);

    it('gives each row of a server that counts from 1', async () => {
      expect(await ids('bare', (url) => rowsAt(url, 1))).toEqual(IDS);
      expect(await ids('counted', (url) => ({ items: rowsAt(url, 1), total: 25 }))).toEqual(IDS);
      expect(await ids('numbered', (url) => ({ items: rowsAt(url, 1), totalPages: 3 }))).toEqual(IDS);
    });

    it('goes by the number in the reply, even one that only echoes a missing argument', async () => {
      const echo = (firstPage: number) => (url: URL) => ({
        items: rowsAt(url, firstPage),
        page: numberIn(url, 'page', 0),
        total: 25,
      });
      expect(await ids('echoed', echo(0))).toEqual(IDS);
      expect(await ids('echoed', echo(1))).toEqual(IDS);
    });

    it('goes by a Link header that the schema does not declare', async () => {
      const pagy = (url: URL) => {
        const number = numberIn(url, 'page', 1);
        const next = number < 3 ? `, </bare?page=${number + 1}>; rel="next"` : '';
        return Response.json(rowsAt(url, 1), { headers: { link: `</bare?page=1>; rel="first"${next}` } });
      };
      expect(await ids('bare', pagy)).toEqual(IDS);
      expect(requests).toHaveLength(3);
    });

    it('fails where the totals show that a page was skipped', async () => {
      await expect(ids('counted', (url) => ({ items: rowsAt(url, 0), total: 25 }))).rejects.toMatchObject(incomplete);
      await expect(ids('numbered', (url) => ({ items: rowsAt(url, 0), totalPages: 3 }))).rejects.toMatchObject(
        incomplete,
      );
    });

    if (version === 2) {
      it('asks for page 1 where nothing else can tell', async () => {
        expect(await ids('bare', (url) => rowsAt(url, 0))).toEqual(IDS);
      });
    }
  });

  it.each(['counted', 'offset'])('fails where the server ignores the argument of %s', async (method) => {
    const answer = () => ({ items: tenFrom(0), total: 25 });
    await expect(ids(method, answer)).rejects.toMatchObject(incomplete);
  });

  describe('an empty page that has a next token', () => {
    const pages: Record<string, object> = {
      '': { items: [], nextPageToken: 'a' },
      a: { items: [], nextPageToken: 'b' },
      b: { items: ROWS.slice(0, 2), nextPageToken: 'c' },
      c: { items: [], nextPageToken: 'd' },
      d: { items: ROWS.slice(2, 3) },
    };
    const sparse = (url: URL) => pages[url.searchParams.get('pageToken') ?? ''];

    it('does not end the items', async () => {
      expect(await ids('tokens', sparse)).toEqual([1, 2, 3]);
    });

    it("does not end a watcher's list", async () => {
      const watcher = api.watch(repository(sparse), 'tokens');
      const shown: { items: unknown[] }[] = [];
      const subscription = await new Promise<{ unsubscribe(): void }>((resolve) => {
        const started = watcher.subscribe((result) => {
          shown.push(result);
          resolve(started);
        });
      });
      await watcher.fetchMore();
      await watcher.fetchMore();
      subscription.unsubscribe();
      expect(shown.map(({ items }) => items.length)).toEqual([0, 2, 3]);
    });

    it('fails the call where such pages never end', async () => {
      const endless = () => ({ items: [], nextPageToken: `t${requests.length}` });
      await expect(ids('tokens', endless)).rejects.toMatchObject(incomplete);
    });
  });

  it('sends an offset with the first request only, where a cursor leads on', async () => {
    const tokens = (url: URL) => {
      const start = numberIn(url, 'pageToken', 0) + numberIn(url, 'offset', 0);
      return { items: tenFrom(start), nextPageToken: start + 10 < 25 ? String(start + 10) : '' };
    };
    expect(await ids('tokens', tokens, { offset: 3 })).toEqual(IDS.slice(3));
  });

  if (version === 2) {
    it.each([{}, { offset: 3 }, { skip: 3 }])("pages by LoopBack's filter, from %j", async (start) => {
      const find = (url: URL) => {
        const { skip, offset = 0, where } = JSON.parse(url.searchParams.get('filter')!);
        return where.done ? tenFrom(skip || offset) : [];
      };
      const expected = IDS.slice(Object.values(start)[0] ?? 0);
      expect(await ids('find', find, { filter: { ...start, where: { done: true } } })).toEqual(expected);
      await expect(ids('findFirst', () => ({}))).rejects.toThrow('has no pages');
    });

    it("pages by a cursor that is a row's number", async () => {
      const rows = (url: URL) => {
        const start = numberIn(url, 'cursor', 0);
        return { items: tenFrom(start), nextCursor: start < 20 ? start + 10 : undefined };
      };
      expect(await ids('rowCursor', rows)).toEqual(IDS);
    });

    it("ends at API Platform's total", async () => {
      const books = (url: URL) => ({
        'hydra:member': tenFrom((numberIn(url, 'page', 1) - 1) * 10),
        'hydra:totalItems': 25,
      });
      expect(await ids('books', books)).toEqual(IDS);
      expect(requests).toHaveLength(3);
    });
  }
});
