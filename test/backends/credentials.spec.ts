import { tokenPrefixOf } from '../../src/sources/openapi/operations/token-prefix.js';
import { useWire } from '../http/wire.js';
import { readCase } from '../support/library.js';

const MIXED = `
openapi: 3.1.0
paths:
  /open: { get: { operationId: open, responses: &done { '204': { description: Done } } } }
  /optional: { get: { operationId: optional, security: [{}], responses: *done } }
  /session: { get: { operationId: session, security: [{ cookie: [] }, { basic: [] }], responses: *done } }
  /guest: { get: { operationId: guest, security: [{ cookie: [] }, {}], responses: *done } }
  /both: { get: { operationId: both, security: [{ cookie: [], tokenAuth: [] }], responses: *done } }
  /certificate: { get: { operationId: certificate, security: [{ tls: [] }], responses: *done } }
  /login:
    post:
      operationId: login
      requestBody: { content: { application/json: { schema: { type: object } } } }
      responses: *done
components:
  securitySchemes:
    basic: { type: http, scheme: basic }
    cookie: { type: apiKey, in: cookie, name: sid }
    tls: { type: mutualTLS }
    tokenAuth: { type: apiKey, in: header, name: Authorization }
`;

const { open } = useWire({
  mixed: { spec: Buffer.from(MIXED) },
  django: { spec: readCase('backends/django-rest.yaml') },
  upload: { spec: readCase('backends/django-upload.yaml') },
  swag: { spec: readCase('backends/go-swag.yaml') },
  laravel: { spec: readCase('backends/laravel-paginator.yaml') },
  nest: { spec: readCase('backends/nest-plain.yaml') },
});

const RECEIPT = { body: { title: 'a', scan: 'https://example.com/a' } };
const CALLS: Record<string, [string, object?]> = {
  django: ['apiV1UsersList'],
  upload: ['receiptsCreate', RECEIPT],
  swag: ['getAccounts'],
  laravel: ['postsIndex'],
  nest: ['usersControllerFindAll'],
};

const connect = (source: string, auth?: object) => open(source, { baseUrl: '/', validation: 'off', auth });
const unauthorized = () => Response.json({ message: 'Unauthorized' }, { status: 401 });

async function sentBy(source: string, auth?: object, [method, args] = CALLS[source]) {
  const { api, sent } = connect(source, auth);
  await api[method](args);
  return sent[0];
}

describe('auth.token', () => {
  it.each([
    ['django', 'abc', 'Token abc'],
    ['django', 'Token abc', 'Token abc'],
    ['django', 'JWT abc', 'JWT abc'],
    ['swag', 'abc', 'Bearer abc'],
    ['swag', 'Bearer abc', 'Bearer abc'],
    ['laravel', 'abc', 'Bearer abc'],
    ['laravel', 'bearer abc', 'bearer abc'],
    ['nest', 'abc', 'Bearer abc'],
    ['nest', 'Bearer abc', 'Bearer abc'],
    ['upload', 'abc', 'Bearer abc'],
    ['upload', 'Token abc', 'Token abc'],
  ])('for %s goes from "%s" to "%s"', async (source, token, header) => {
    expect((await sentBy(source, { token: async () => token })).headers.get('authorization')).toBe(header);
  });

  it.each(['optional', 'guest'])("goes by the source's own scheme where credentials are optional: %s", async (name) => {
    expect((await sentBy('mixed', { token: 'abc' }, [name])).headers.get('authorization')).toBe('Token abc');
  });

  it.each(['open', 'session', 'certificate'])('is not sent for %s', async (name) => {
    expect([...(await sentBy('mixed', { token: 'abc' }, [name])).headers.values()].join()).not.toContain('abc');
  });

  it('gives way to a key under auth.schemes, which gets no prefix', async () => {
    const { headers } = await sentBy('django', { token: 'abc', schemes: { tokenAuth: 'exact' } });
    expect(headers.get('authorization')).toBe('exact');
  });

  it('is kept out of an error that quotes it without the prefix', async () => {
    const { api, reply } = connect('django', { token: 'very-secret' });
    reply(Response.json({ detail: 'very-secret is invalid' }, { status: 401 }));
    await expect(api.apiV1UsersList()).rejects.toMatchObject({ message: '[redacted] is invalid' });
  });
});

describe('under security: [{}]', () => {
  it('a 401 renews the token', async () => {
    let token = 'old';
    const { api, reply, sent } = connect('upload', { token: () => token, refresh: () => (token = 'new') });
    reply(unauthorized());
    await api.receiptsCreate(RECEIPT);
    expect(sent.map(({ headers }) => headers.get('authorization'))).toEqual(['Bearer old', 'Bearer new']);
  });

  it('the function for the token can make such a call itself', async () => {
    const wire = connect('upload', { token: () => wire.api.receiptsCreate(RECEIPT).then(() => 'abc') });
    await wire.api.receiptsCreate(RECEIPT);
    expect(wire.sent.map(({ headers }) => headers.get('authorization'))).toEqual([null, 'Bearer abc']);
  });

  it('a refused call that the refresh makes does not wait for that refresh', async () => {
    const refresh = () => Promise.resolve().then(() => wire.api.receiptsCreate(RECEIPT));
    const wire = open('upload', { baseUrl: '/', timeoutMs: false, auth: { token: 'old', refresh } });
    wire.reply(unauthorized(), unauthorized());
    await expect(wire.api.receiptsCreate(RECEIPT)).rejects.toMatchObject({ kind: 'UNAUTHENTICATED' });
  });
});

describe('a page', () => {
  beforeAll(() => void Object.assign(globalThis, { location: new URL('https://page.example') }));
  afterAll(() => void Reflect.deleteProperty(globalThis, 'location'));

  it.each([
    [{ token: 'abc' }, 'same-origin'],
    [{ schemes: { tokenAuth: 'Token abc' } }, 'same-origin'],
    [{ token: () => undefined }, 'include'],
    [undefined, 'include'],
  ])('with %j and a cookie as the alternative has the credentials mode %s', async (auth, mode) => {
    expect((await sentBy('django', auth)).credentials).toBe(mode);
  });

  it.each(['both', 'session'])('asks for cookies where the token is not enough: %s', async (name) => {
    expect((await sentBy('mixed', { token: 'abc' }, [name])).credentials).toBe('include');
  });
});

describe('a 401', () => {
  async function messageOf(method: string, auth?: object, args?: object, ...before: Response[]) {
    const { api, reply } = open('mixed', { baseUrl: 'http://example.com', auth });
    reply(...before, unauthorized());
    return api[method](args).catch(({ message }: Error) => message);
  }

  it.each([
    ['open', /^Unauthorized \(auth\.token was not sent: the spec gives this operation no security\..*overlay/],
    ['session', /^Unauthorized \(auth\.token was not sent: .*Set auth\.schemes\.cookie or auth\.schemes\.basic/],
  ])('of %s says why the token was not sent', async (method, message) => {
    expect(await messageOf(method, { token: () => 'abc' })).toMatch(message);
  });

  it('says so after a redirect to another origin', async () => {
    const redirect = Response.redirect('https://example.com/optional', 308);
    expect(await messageOf('optional', { token: 'abc' }, {}, redirect)).toMatch(/not sent: a redirect .* baseUrl/);
  });

  it.each([
    ['the token was sent', 'optional', { token: 'abc' }, {}],
    ['there is no token', 'open', {}, {}],
    ['another credential was sent', 'session', { token: 'abc', schemes: { basic: 'a:b' } }, {}],
    ['the call is a login', 'login', { token: 'abc' }, { body: { password: 'wrong' } }],
  ])("has only the server's words where %s", async (_, method, auth, args) => {
    expect(await messageOf(method, auth, args)).toBe('Unauthorized');
  });
});

describe("an API key's prefix", () => {
  it.each([
    ['Bearer', '', 'Bearer'],
    ['Token', '', 'Token'],
    ['TokenAuthentication', '', 'Token'],
    ['knox', 'Needs the required prefix "Knox"', 'Knox'],
    ['ApiKeyAuth', 'Type "Bearer" followed by a space and the token.', 'Bearer'],
    ['key', 'Send `Token <your token>`.', 'Token'],
    ['key', 'Authorization: Token 9944b', 'Token'],
    ['key', 'A JWT, sent by the bearer scheme', 'Bearer'],
    ['Bearer', 'The token alone, without the Bearer prefix.', undefined],
    ['Token', 'Get one in your settings.', undefined],
    ['ApiKeyAuth', 'Your token. Live keys are prefixed with "sk".', undefined],
    ['ApiKeyAuth', '', undefined],
  ])('for %s, described as %j, is %s', (name, description, prefix) => {
    expect(tokenPrefixOf(name, 'Authorization', description)).toBe(prefix);
  });

  it('has to be spelled out for another header', () => {
    expect(tokenPrefixOf('Bearer', 'X-Auth', 'A bearer token')).toBeUndefined();
    expect(tokenPrefixOf('key', 'X-Auth', 'Bearer {token}')).toBe('Bearer');
  });
});
