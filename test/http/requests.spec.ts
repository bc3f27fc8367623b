import { inspect } from 'node:util';
import { failureOf } from '../support/failure.js';
import { readSpec, useWire } from './wire.js';

const { open, loaded } = useWire({
  requests: { spec: readSpec('requests.yaml'), dates: true, int64: 'bigint' },
  secured: { spec: readSpec('security.yaml') },
  keyed: { spec: readSpec('one-key.yaml') },
});
const BASE = 'https://eu.example.com/v1';
const invalidRequest = { kind: 'INVALID_REQUEST' };

describe.each([
  ['plain', '/files'],
  ['styled', '/styled'],
])('an argument of %s parameters', (method, start) => {
  it.each([
    ['a/b?c#d', 'a%2Fb%3Fc%23d'],
    ['../admin', '..%2Fadmin'],
    ['..\\admin', '..%5Cadmin'],
    ['%2e%2e', '%252e%252e'],
    ['...', '...'],
    ['{name}$&', '%7Bname%7D%24%26'],
  ])('stays in its segment: %s', async (name, segment) => {
    const { api, sent } = open('requests');
    await api[method]({ name, q: 'a&b=c+d #' });
    expect(sent[0].url).toBe(`${BASE}${start}/${segment}/versions?q=a%26b%3Dc%2Bd%20%23`);
  });

  it.each(['..', '.', '', undefined, null, '\ud800', []])('is refused even without validation: %j', async (name) => {
    const { api, sent } = open('requests', { validation: 'off' });
    await expect(api[method]({ name })).rejects.toMatchObject(invalidRequest);
    expect(sent).toEqual([]);
  });
});

describe('parameters', () => {
  it('takes a parameter called constructor for ordinary data', async () => {
    const { api, urls } = open('requests', { baseUrl: '' });
    await api.plain({ name: 'a' });
    await api.plain({ name: 'a', constructor: ['x', 'y'] });
    expect(urls).toEqual(['/files/a/versions', '/files/a/versions?constructor=x&constructor=y']);
  });

  it.each([
    [5, '5/5/.5/.5/;e=5/;f=5'],
    [[3, 'a,b'], '3,a%2Cb/3,a%2Cb/.3,a%2Cb/.3.a%2Cb/;e=3,a%2Cb/;f=3;f=a%2Cb'],
    [{ x: 1, y: 2 }, 'x,1,y,2/x=1,y=2/.x,1,y,2/.x=1.y=2/;e=x,1,y,2/;x=1;y=2'],
  ])('writes %j in each path style', async (value, path) => {
    const { api, urls } = open('requests');
    await api.pathStyles(Object.fromEntries([...'abcdef'].map((name) => [name, value])));
    expect(urls).toEqual([`${BASE}/path/${path}`]);
  });

  it.each(['', '.'])('refuses a label that would be a dot segment: %j', async (a) => {
    await expect(open('requests').api.label({ a })).rejects.toMatchObject(invalidRequest);
  });

  it('keeps reserved characters where it may, but not those that end a value', async () => {
    const { api, urls } = open('requests');
    await api.styled({ name: 'a', raw: 'a/b:c,d%2F 5%&e#f+ü' });
    expect(urls[0].split('?')[1]).toBe('raw=a/b:c,d%2F%205%25%26e%23f%2B%C3%BC');
  });

  it('sends JSON as the whole query string', async () => {
    const { api, urls } = open('requests');
    await api.search({ terms: { a: 1 } });
    expect(urls).toEqual([`${BASE}/search?%7B%22a%22%3A1%7D`]);
  });

  it('writes headers and cookies, and lets no value start another', async () => {
    const { api, sent } = open('requests');
    await api.styled({ name: 'a', 'X-List': ['a b', 2], 'X-Map': { x: 1, y: 2 }, theme: 'a; b', plain: 'c=;d' });
    expect(Object.fromEntries(sent[0].headers)).toMatchObject({
      'x-list': 'a b,2',
      'x-map': 'x=1,y=2',
      cookie: 'theme=a%3B%20b; plain=c=%3Bd',
    });
    for (const value of ['a\r\nx-admin: 1', 'a\0', '☃']) {
      await expect(api.styled({ name: 'a', 'X-List': value })).rejects.toMatchObject(invalidRequest);
    }
  });
});

describe('bodies', () => {
  it('writes a form', async () => {
    const { api, sent } = open('requests');
    const body = { note: 'a&b', tags: ['x', 'y'], to: { zip: 1 }, lines: [{ ids: [7] }], sizes: [1, 2], none: null };
    await api.form({ body });
    expect(sent[0].headers.get('content-type')).toBe('application/x-www-form-urlencoded');
    expect([...new URLSearchParams(await sent[0].text())]).toEqual([
      ['note', 'a&b'],
      ['tags', 'x'],
      ['tags', 'y'],
      ['to', '{"zip":1}'],
      ['lines[0][ids][0]', '7'],
      ['sizes', '1,2'],
    ]);
  });

  it('sends text as it is, a file under its own type, and no type without a body', async () => {
    const { api, sent } = open('requests');
    await api.text({ body: '# "ü"' });
    await api.upload({ body: new Blob(['x'], { type: 'image/png' }) });
    await api.text();
    expect(sent.map(({ headers }) => headers.get('content-type'))).toEqual(['text/markdown', 'image/png', null]);
    expect([await sent[0].text(), sent[2].body]).toEqual(['# "ü"', null]);
  });

  it('keeps the type of a form or a file where the source has set JSON, unless the call sets one', async () => {
    const { api, sent } = open('requests', { headers: { 'Content-Type': 'application/json' } });
    await api.form({ body: { note: 'a' } });
    await api.upload({ body: new Blob(['x'], { type: 'image/png' }) });
    await api.text({ body: '1' }, { headers: { 'content-type': 'text/x-own' } });
    const types = sent.map(({ headers }) => headers.get('content-type'));
    expect(types).toEqual(['application/x-www-form-urlencoded', 'image/png', 'text/x-own']);
  });

  it('converts dates and big integers in parameters, bodies, results and error bodies', async () => {
    const { api, reply, sent } = open('requests');
    const text = '2030-01-02T03:04:05.000Z';
    const at = new Date(text);
    reply(Response.json({ at: text }), Response.json({ at: text }, { status: 409 }));
    expect(await api.visit({ at, id: 2n ** 62n + 1n, body: { at } })).toEqual({ at });
    expect(sent[0].url).toBe(`${BASE}/visits/2030-01-02T03%3A04%3A05.000Z?id=4611686018427387905`);
    expect(await sent[0].text()).toBe(`{"at":"${text}"}`);
    await expect(api.visit({ at })).rejects.toMatchObject({ declaredAs: '409', body: { at } });
  });
});

it.each([
  [{}, [`${BASE}/text`, 'https://uploads.example.com/image', 'https://eu.example.com/v0/legacy']],
  [
    { serverVariables: { region: 'us' } },
    ['https://us.example.com/v1/text', 'https://uploads.example.com/image', 'https://us.example.com/v0/legacy'],
  ],
  [{ baseUrl: '/api/' }, ['/api/text', '/api/image', '/v0/legacy']],
  [
    { baseUrl: '/api?code=1', servers: { 'https://uploads.example.com/': '/uploads' } },
    ['/api/text?code=1', '/uploads/image', '/v0/legacy'],
  ],
])('finds the servers with %j', async (options, expected) => {
  const { api, urls } = open('requests', options);
  for (const method of ['text', 'upload', 'legacy']) await api[method]();
  expect(urls).toEqual(expected);
});

it('says that a relative baseUrl needs a page', async () => {
  const { api } = open('requests', { baseUrl: '/api', fetch });
  await expect(api.text()).rejects.toMatchObject({ ...invalidRequest, message: expect.stringContaining('baseUrl') });
});

describe('security schemes', () => {
  const auth = { token: 'the-token', schemes: { header: 'header-secret', query: 'query/secret' } };
  const credentialsOf = ({ url, headers }: Request) => [url, headers.get('authorization'), headers.get('x-key')];

  it.each([
    [{ token: 't' }, 'Bearer t'],
    [{ token: 't', schemes: { oauth: 'own' } }, 'Bearer own'],
    [{ token: 't', schemes: { basic: { username: 'zoë', password: 'a:b' } } }, 'Basic em/DqzphOmI='],
  ])('takes the first alternative that %j satisfies', async (given, header) => {
    const { api, sent } = open('secured', { auth: given });
    await api.either();
    expect(sent[0].headers.get('authorization')).toBe(header);
  });

  it("uses the token for a source's only scheme", async () => {
    const { api, sent } = open('keyed', { auth: { token: 't' } });
    await api.ping();
    expect(credentialsOf(sent[0]).slice(1)).toEqual([null, 't']);
  });

  it("adds a cookie to the others, and in a browser asks for the browser's own", async () => {
    const server = open('secured', { auth: { schemes: { session: 'a;b' } } });
    await server.api.session({ theme: 'dark' });
    expect(server.sent[0].headers.get('cookie')).toBe('theme=dark; sid=a%3Bb');

    Object.assign(globalThis, { location: new URL('https://page.example') });
    const page = open('secured');
    await Promise.all([page.api.session(), page.api.either()]).finally(() =>
      Reflect.deleteProperty(globalThis, 'location'),
    );
    const modes = Object.fromEntries(page.sent.map(({ url, credentials }) => [url.split('/').at(-1), credentials]));
    expect(modes).toEqual({ session: 'include', either: 'same-origin' });
  });

  it.each([
    [
      '?page=2&key=old',
      ['https://example.com/api/keys?page=2&key=query%2Fsecret', 'Bearer the-token', 'header-secret'],
    ],
    ['https://example.org/keys?page=2', ['https://example.org/keys?page=2', null, null]],
    ['//example.com:8443/keys', ['https://example.com:8443/keys', null, null]],
    ['http://example.com/api/keys', ['http://example.com/api/keys', null, null]],
  ])('follows the next-page link %s with credentials for its own origin only', async (pageUrl, expected) => {
    const { api, sent } = open('secured', { auth });
    await api.keys(undefined, { pageUrl });
    expect(credentialsOf(sent[0])).toEqual(expected);
  });

  it('keeps a link relative where the baseUrl is, without letting its path name a host', async () => {
    const { api, urls } = open('keyed', { baseUrl: '/api', auth: { token: 't' } });
    await api.ping(undefined, { pageUrl: 'ping?page=2' });
    await api.ping(undefined, { pageUrl: '/.//example.org/ping' });
    await expect(api.ping(undefined, { pageUrl: 'data:,x' })).rejects.toMatchObject(invalidRequest);
    expect(urls).toEqual(['/api/ping?page=2', '/example.org/ping']);
  });

  it('keeps every credential out of the cause of a network error', async () => {
    const failing = (url: string, init: RequestInit) => {
      const error = new TypeError(`Cannot reach ${url}`);
      throw Object.assign(error, { init, context: { error } });
    };
    const error = await failureOf(open('secured', { auth, fetch: failing }).api.keys());
    expect(error.cause).toHaveProperty('message', 'Cannot reach https://example.com/api/keys?key=[redacted]');
    expect(inspect(error, { depth: null })).not.toMatch(/secret|the-token/);
  });
});

it('follows a 303 after a POST with a GET that has no body', async () => {
  const { api, reply, sent } = open('requests');
  reply(new Response(null, { status: 303, headers: { location: 'done' } }));
  await api.form({ body: { note: 'a' } });
  expect([sent[1].method, sent[1].url, sent[1].headers.get('content-type')]).toEqual(['GET', `${BASE}/done`, null]);
});

it('does not replay a POST when the credentials are refused only at the page of its outcome', async () => {
  const { api, reply, sent } = open('requests', { auth: { token: 't', refresh: () => undefined } });
  reply(new Response(null, { status: 303, headers: { location: 'done' } }), new Response(null, { status: 401 }));
  await expect(api.form({ body: { note: 'a' } })).rejects.toMatchObject({ kind: 'UNAUTHENTICATED' });
  expect(sent.map(({ method }) => method)).toEqual(['POST', 'GET']);
});

it('runs interceptors from the outside in, and shows them failures', async () => {
  const seen: string[] = [];
  const step = (name: string) => async (request: object, next: (request: object) => Promise<unknown>) => {
    seen.push(name);
    return next(request).catch((error) => {
      seen.push(`${name} ${error.kind}`);
      throw error;
    });
  };
  const client = loaded.exports.createDataClient({
    fetch: () => new Response(null, { status: 404 }),
    interceptors: [step('client')],
    sources: { keyed: { interceptors: [step('source')] } },
  });
  await expect(new loaded.exports.KeyedRepository(client).ping()).rejects.toMatchObject({ kind: 'NOT_FOUND' });
  expect(seen).toEqual(['client', 'source', 'source NOT_FOUND', 'client NOT_FOUND']);
});
