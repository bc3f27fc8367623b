import type { Interceptor } from '../../../runtime/index.js';
import { gate, type Received, status } from '../faulty-server.js';
import { type Harness, pretendBrowser } from './harness.js';

/** For REST only: GraphQL has a normalised cache in their place. */
export function conditionalTests(h: Harness) {
  /** A server that says "not modified" to any conditional request, which shows whatever was wrongly stored. */
  function serve(headers: Record<string, string>) {
    h.server.otherwise = (request: Received) =>
      request.headers['if-none-match'] || request.headers['if-modified-since']
        ? status(304, { 'x-left': '8' })
        : { headers };
  }
  const conditions = () => h.server.header('if-none-match');
  const TAG = 'W/"v1"';

  it.each([
    ['etag', 'if-none-match', TAG],
    ['last-modified', 'if-modified-since', 'Tue, 01 Jan 2002 00:00:00 GMT'],
  ])('revalidates by %s, and gives the stored value for a 304', async (validator, condition, value) => {
    serve({ [validator]: value, link: '</next>; rel="next"', 'x-left': '9' });
    const app = h.connect();
    const onResponse = jest.fn();
    const first = await app.read('1');
    expect(await app.read('1', { onResponse })).toEqual(first);
    expect(h.server.header(condition)).toEqual([undefined, value]);
    expect(h.server.header('cache-control')[1]).toBe('max-age=0');
    expect(h.events.filter(({ type }) => type === 'cache-hit')).toMatchObject([{ operation: 'note', status: 304 }]);
    expect(Object.fromEntries(onResponse.mock.calls[0][0].headers)).toMatchObject({
      link: '</next>; rel="next"',
      'x-left': '8',
    });
  });

  it.each([
    ['the library follows', {}, ['first']],
    ['fetch follows', { fetch: (url: string, init: RequestInit) => fetch(url, { ...init, redirect: 'follow' }) }, []],
  ])('uses a validator only for the URL that gave it, where %s a redirect', async (_, options, conditional) => {
    let latest = 'first';
    h.server.otherwise = ({ id, headers }: Received) => {
      if (id === 'latest') return status(302, { location: latest });
      return headers['if-none-match'] === TAG ? status(304) : { headers: { etag: TAG } };
    };
    const app = h.connect(options);
    const ids = [(await app.read('latest')).id, (await app.read('latest')).id];
    latest = 'second';
    expect([...ids, (await app.read('latest')).id]).toEqual(['first', 'first', 'second']);
    const asked = h.server.requests.filter(({ headers }) => headers['if-none-match']).map(({ id }) => id);
    expect(asked).toEqual(conditional);
  });

  it('reads again where fetch has taken a validator through a new redirect', async () => {
    serve({ etag: TAG });
    const app = h.connect({ fetch: (url: string, init: RequestInit) => fetch(url, { ...init, redirect: 'follow' }) });
    await app.read('latest');
    h.server.script(status(302, { location: 'second' }), status(304), status(302, { location: 'second' }));
    expect((await app.read('latest')).id).toBe('second');
  });

  it('cannot be corrupted through a result or its headers', async () => {
    serve({ etag: TAG });
    const app = h.connect();
    const onResponse = ({ headers }: Response) => headers.set('etag', 'spoilt');
    for (let read = 0; read < 3; read++) {
      const note = await app.read('1', { onResponse });
      expect(note.state).toBe('OPEN');
      note.state = 'DONE';
    }
    expect(conditions()).toEqual([undefined, TAG, TAG]);
  });

  it('follows the resource when it changes', async () => {
    h.server.script({ headers: { etag: 'a' } }, { headers: { etag: 'b' }, note: { state: 'DONE' } }, status(304));
    const app = h.connect();
    await app.read('1');
    await app.read('1');
    expect(await app.read('1')).toMatchObject({ state: 'DONE' });
    expect(conditions()).toEqual([undefined, 'a', 'b']);
  });

  it.each([
    ['no-store', { 'cache-control': 'private, No-Store' }, {}],
    ['Vary: *', { vary: '*' }, {}],
    ['a Vary on the correlation id', { vary: 'Accept, X-Correlation-Id' }, {}],
    ['a request with no-store', {}, { fetchOptions: { cache: 'no-store' } }],
    ['etag: false', {}, { etag: false }],
    ['a body over the limit', {}, { etag: { maxBytes: 10 } }],
  ])('stores nothing under %s', async (_, headers, options) => {
    serve({ etag: TAG, ...headers });
    const app = h.connect(options);
    await app.read('1');
    await app.read('1');
    expect(conditions()).toEqual([undefined, undefined]);
  });

  it('keeps the variants of a resource apart', async () => {
    serve({ etag: TAG, vary: 'Accept-Language' });
    const app = h.connect();
    for (const locale of ['de', 'fr', 'de']) await app.read('1', { locale });
    expect(conditions()).toEqual([undefined, undefined, TAG]);
  });

  it("never serves one user's data to another, also where an interceptor names the user", async () => {
    serve({ etag: TAG });
    let user = '';
    const signIn: Interceptor = (request, next) =>
      next(h.library.withHeaders(request, { Authorization: `Bearer ${user}` }));
    for (const app of [h.connect({ auth: { token: () => user } }), h.connect({ interceptors: [signIn] })]) {
      for (user of ['ann', 'bob']) expect(await app.read('1')).toMatchObject({ reader: `Bearer ${user}` });
    }
    expect(conditions()).toEqual([undefined, undefined, undefined, undefined]);
  });

  it('drops the least recently used entry', async () => {
    serve({ etag: TAG });
    const app = h.connect({ etag: { maxEntries: 2 } });
    for (const id of ['a', 'b', 'a', 'c', 'a', 'b']) await app.read(id);
    expect(conditions().map(Boolean)).toEqual([false, false, true, false, true, false]);
  });

  it.each(['write', 'invalidate', 'clear'] as const)('forgets at a %s', async (action) => {
    serve({ etag: TAG });
    const app = h.connect();
    await app.read('1');
    await (action === 'write' ? app.write('2') : app.client[action]());
    await app.read('1');
    expect(conditions().filter(Boolean)).toEqual([]);
  });

  it('does not store what was read while a write ran', async () => {
    serve({ etag: TAG });
    const slow = gate({ headers: { etag: TAG } });
    h.server.script(slow);
    const app = h.connect();
    const before = app.read('1');
    await h.server.received(1);
    await app.write('1');
    await app.read('2');
    slow.open();
    await before;
    await app.read('1');
    expect(conditions().filter(Boolean)).toEqual([]);
  });

  it('leaves conditional requests to a browser', async () => {
    pretendBrowser(h.foreign.origin);
    serve({ etag: TAG });
    const app = h.connect();
    await app.read('1');
    await app.read('1');
    expect(conditions()).toEqual([undefined, undefined]);
  });
}
