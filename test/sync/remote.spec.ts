import { buildSchema, graphql, NoSchemaIntrospectionCustomRule, parse, validate } from 'graphql';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { parse as parseYaml } from 'yaml';
import { fetchSnapshot } from '../../src/sync/index.js';
import { AFTER, BEFORE, CONFIG, configText, Workspace } from './workspace.js';

type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;

const TOKEN = 'very-secret-token';
const HEADERS = { Authorization: 'Bearer ${SHOP_TOKEN}', 'X-Tenant': 'north' };
const servers: Server[] = [];
const environment = { ...process.env };

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
  process.env['SHOP_TOKEN'] = TOKEN;
});
afterEach(() => {
  process.env = { ...environment };
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

async function serve(handler: Handler) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => (requests.push(request), handler(request, response)));
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

const documents =
  (byPath: Record<string, string>): Handler =>
  ({ url = '' }, response) =>
    response.writeHead(url in byPath ? 200 : 404).end(byPath[url]);

const endpoint =
  (sdl: () => string, refusal: (query: string) => string | undefined = () => undefined): Handler =>
  async (request, response) => {
    if (request.method === 'GET') return response.end('<!doctype html><title>GraphiQL</title>');
    const { query } = (await json(request)) as { query: string };
    const message = refusal(query);
    const result = message ? { errors: [{ message }] } : await graphql({ schema: buildSchema(sdl()), source: query });
    return response.end(JSON.stringify(result));
  };

const pulling = (pull: object, schema = '../../api/shop.yaml') =>
  new Workspace({ [CONFIG]: configText({}, { schema, pull: { headers: HEADERS, ...pull } }) });

describe('an OpenAPI document', () => {
  it('is pulled when the remote schema has changed, and syncs offline', async () => {
    const served = { '/spec': BEFORE };
    const { url, requests } = await serve(documents(served));
    const workspace = pulling({ url: `${url}/spec` });
    expect(await workspace.run('pull', '--check')).toMatchObject({ code: 0 });
    expect(requests[0]?.headers).toMatchObject({ authorization: `Bearer ${TOKEN}`, 'x-tenant': 'north' });

    served['/spec'] = AFTER.replace('title: Shop', `title: Shop, description: Send ${TOKEN}`);
    expect(await workspace.run('pull', '--check')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('schema has changed'),
    });
    expect(workspace.read('api/shop.yaml')).toBe(BEFORE);
    expect((await workspace.run('pull')).code).toBe(0);
    expect(parseYaml(workspace.read('api/shop.yaml')).paths).toEqual(parseYaml(AFTER).paths);
    expect((await workspace.run('pull', '--check')).code).toBe(0);

    const count = requests.length;
    expect([(await workspace.run('sync')).code, (await workspace.run('check')).code]).toEqual([0, 0]);
    expect(requests).toHaveLength(count);
    expect(JSON.stringify(workspace.contents())).not.toContain(TOKEN);
  });

  it('gives the same snapshot in any order and notation', async () => {
    const reversed = (_: string, value: unknown) =>
      value?.constructor?.name === 'Object' ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const { url } = await serve(documents({ '/a': BEFORE, '/b': JSON.stringify(parseYaml(BEFORE), reversed) }));
    expect(await fetchSnapshot({ url: `${url}/b` })).toEqual(await fetchSnapshot({ url: `${url}/a` }));
  });

  it('comes with its references, and the headers stay with their origin', async () => {
    const other = await serve(documents({ '/money.json': '{ "type": "string", "format": "decimal" }' }));
    const own = await serve(
      documents({
        '/v1/api.yaml': `
openapi: 3.0.3
paths: { /orders: { $ref: 'paths/orders.yaml' } }
components: { schemas: { Line: { type: boolean }, Purchase: { $ref: 'models.yaml#/Order' } } }`,
        '/v1/paths/orders.yaml': `
get:
  operationId: getOrder
  responses:
    default:
      description: OK
      content: { application/json: { schema: { $ref: '../models.yaml#/Order' }, example: { $ref: 'no/reference' } } }`,
        '/v1/models.yaml': `
Order: { properties: { example: { $ref: '#/Line' }, flag: { $ref: 'api.yaml#/components/schemas/Line' } } }
Line: { properties: { order: { $ref: '#/Order' }, price: { $ref: '${other.url}/money.json' } } }
Unused: { $ref: 'missing.yaml' }`,
      }),
    );
    const workspace = pulling({ url: `${own.url}/v1/api.yaml` }, '../../api/shop.json');
    expect(await workspace.run('pull')).toMatchObject({ code: 0, stderr: '' });
    const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
    const { paths, components } = JSON.parse(workspace.read('api/shop.json'));
    expect(paths['/orders'].get.responses.default.content['application/json'].schema).toEqual(ref('Purchase'));
    expect(components.schemas).toEqual({
      Line: { type: 'boolean' },
      Purchase: { properties: { example: ref('models_Line'), flag: ref('Line') } },
      models_Line: { properties: { order: ref('Purchase'), price: ref('money') } },
      money: { type: 'string', format: 'decimal' },
    });
    expect(own.requests.map(({ headers }) => headers['x-tenant'])).toEqual(['north', 'north', 'north']);
    expect(other.requests.map(({ headers }) => [headers.authorization, headers['x-tenant']])).toEqual([
      [undefined, undefined],
    ]);
    expect((await workspace.run('sync')).code).toBe(0);
  });

  it('escapes the name of a bundled schema in the references to it', async () => {
    const schemas = { 'shop/Money': { $ref: 'money.json' }, Prices: { type: 'array', items: { $ref: 'money.json' } } };
    const spec = JSON.stringify({ openapi: '3.0.3', components: { schemas } });
    const { url } = await serve(documents({ '/api.json': spec, '/money.json': '{ "type": "string" }' }));
    const { text } = await fetchSnapshot({ url: `${url}/api.json` });
    expect(JSON.parse(text).components.schemas.Prices.items).toEqual({ $ref: '#/components/schemas/shop~1Money' });
  });

  it('is followed to another origin without the headers', async () => {
    const other = await serve(documents({ '/': AFTER }));
    const { url } = await serve((_, response) => response.writeHead(302, { location: other.url }).end());
    expect((await pulling({ url }).run('pull')).code).toBe(0);
    expect(JSON.stringify(other.requests.map(({ headers }) => headers))).not.toMatch(/north|Bearer/);
  });

  it('goes through the proxy that the environment names, unless NO_PROXY says otherwise', async () => {
    const direct = await serve(documents({ '/': BEFORE }));
    const proxy = await serve((_, response) => response.end(AFTER));
    process.env['HTTP_PROXY'] = proxy.url;
    expect((await fetchSnapshot({ url: direct.url })).text).toContain('carts');
    expect(proxy.requests.map(({ url }) => url)).toEqual([`${direct.url}/`]);
    process.env['NO_PROXY'] = '127.0.0.1';
    expect((await fetchSnapshot({ url: direct.url })).text).toContain('baskets');
  });
});

describe('a GraphQL endpoint', () => {
  it.each(['shop.graphql', 'shop.json'])('is introspected into a stable %s', async (file) => {
    let sdl = 'type Query { b(y: Int, x: [Int] = [2, 1]): E, a: Int @deprecated } enum E { Z A }';
    const { url } = await serve(endpoint(() => sdl));
    const workspace = pulling({ url }, `../../api/${file}`);
    expect((await workspace.run('sync')).stderr).toContain('has not been fetched yet');
    expect((await workspace.run('pull')).code).toBe(0);
    expect(workspace.read(`api/${file}`)).toContain('[2, 1]');
    expect((await workspace.run('sync')).code).toBe(0);

    sdl = 'enum E { A Z } type Query { a: Int @deprecated, b(x: [Int] = [2, 1], y: Int): E }';
    workspace.edit(`api/${file}`, (text) => text.replaceAll('  ', '\t'));
    expect((await workspace.run('pull', '--check')).code).toBe(0);
    sdl = 'type Query { a: Int }';
    expect((await workspace.run('pull', '--check')).code).toBe(1);
  });

  it('is asked for less where it is too old for the full query', async () => {
    const refusal = (query: string) => (/isOneOf|specifiedByURL/.test(query) ? 'Cannot query field.' : undefined);
    const { url } = await serve(endpoint(() => 'type Query { a: Int }', refusal));
    expect(await fetchSnapshot({ url })).toEqual({
      protocol: 'graphql',
      extension: 'graphql',
      text: 'type Query {\n  a: Int\n}\n',
    });
  });
});

describe('a pull that fails keeps the snapshot and says why', () => {
  const sdl = 'type Query { a: Int }';
  const introspectionOff = (query: string) =>
    validate(buildSchema(sdl), parse(query), [NoSchemaIntrospectionCustomRule])[0]?.message;

  it.each<[string, Handler, object?]>([
    ['login page', (_, response) => response.end('<!doctype html><form>Sign in</form>')],
    ['status 401', (_, response) => response.writeHead(401).end('{"message":"no"}')],
    ['status 503', (_, response) => response.writeHead(503).end(AFTER)],
    ['schema is empty', (_, response) => response.end()],
    ['neither an OpenAPI document', (_, response) => response.end('{"message":"Hello"}')],
    ['not closed', (_, response) => response.end('{"openapi":"3.0.0","paths":{"/a":{}')],
    ['not a whole OpenAPI spec', (_, response) => response.end('openapi: 3.0.0\ninfo: {}')],
    ['request failed', (_, response) => response.write(AFTER, () => response.destroy())],
    ['timed out after 50 ms', (_, response) => response.write('openapi: 3'), { timeoutMs: 50 }],
    [
      'limit of 5000 bytes',
      (_, response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(AFTER.padEnd(9000))),
      { maxBytes: 5000 },
    ],
    ['redirects more than', (_, response) => response.writeHead(302, { location: '/' }).end()],
    ['file: address', (_, response) => response.end(AFTER.replace('#/components/schemas/Basket', 'file:///shop.yaml'))],
    ['status 404', documents({ '/': AFTER.replace('#/components/schemas/Basket', 'gone.yaml') })],
    ['introspection has been disabled', endpoint(() => sdl, introspectionOff)],
    [
      'refused the introspection query',
      endpoint(
        () => sdl,
        () => `${TOKEN} has expired`,
      ),
    ],
    ['MISSING_TOKEN is not set', documents({}), { headers: { 'X-Api-Key': '${MISSING_TOKEN}' } }],
    ['would be committed', documents({}), { headers: { Authorization: 'Bearer abc' } }],
  ])('%s', async (reason, handler, settings = {}) => {
    const workspace = pulling({ url: (await serve(handler)).url, ...settings });
    const before = workspace.contents();
    const { code, stdout, stderr } = await workspace.run('pull');
    expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
    expect(stdout + stderr).not.toContain(TOKEN);
    expect(workspace.contents()).toEqual(before);
  });
});
