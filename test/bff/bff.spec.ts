import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Tree } from '@nx/devkit';
import type { DataEvent, VariantChoice } from '../../runtime/index.js';
import { JsonFile } from '../../src/base/json-file.js';
import { planSync } from '../../src/sync/index.js';
import { applyToTree, treeFiles } from '../../src/workspace/tree-files.js';
import { loadBundle } from '../support/bundle.js';
import type { IndexExports, Method, Repository, TestingExports } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { typeErrorsOfProject } from './type-check.js';
import { Backend, listen, type Listening, reply } from './backend.js';
import { BFF, filesOf, generateBff, LIBRARY, shopWorkspace, writeToDisk } from './workspace.js';

type ShopExports = TestingExports &
  IndexExports<Repository<{ getOrder: Method<{ id: string }>; listOrders: Method<{ data: unknown[] }> }>>;

interface ServerExports {
  readSettings(environment: Record<string, string>): { persistedDocuments?: unknown };
  createBff(typeDefs: string | null, settings: object, options: object): RequestListener;
}

/** The parts of the server's replies that the tests look into. */
interface BffReply {
  data: Record<
    string,
    {
      nodes: unknown[];
      edges: { cursor: string; node: { id: string } }[];
      pageInfo: { hasNextPage: boolean; endCursor: string };
    }
  >;
  errors: { message: string; extensions: { code: string } }[];
}

const backend = new Backend();
const servers: Listening[] = [];
let tree: Tree;
let folder: string;
let report: string;
let before: Record<string, string>;
let firstRun: Record<string, string>;
let app: ShopExports;
let server: ServerExports;
let backendUrl: string;
let bffUrl: string;

async function startBff(settings: object = {}): Promise<string> {
  const all = { ...server.readSettings({ BACKEND_URL: backendUrl }), ...settings };
  const bff = await listen(server.createBff(tree.read(`${BFF}/schema.graphql`, 'utf8'), all, { logging: false }));
  servers.push(bff);
  return `${bff.url}/graphql`;
}

beforeAll(async () => {
  tree = await shopWorkspace();
  before = filesOf(tree);
  report = await generateBff(tree, { select: ['tag:Orders'] });
  tree.write(`${BFF}/schema.graphql`, `# Ours.\n${tree.read(`${BFF}/schema.graphql`)}`);
  firstRun = filesOf(tree);
  await generateBff(tree, { select: ['tag:Customers', 'operation:getOrder'] });
  folder = writeToDisk(tree);
  app = loadBundle(join(folder, LIBRARY), ['src/index.ts', 'src/testing.ts']);
  server = loadBundle(join(folder, BFF), ['src/server.ts', 'src/settings.ts']);
  servers.push(await listen(backend.listener));
  backendUrl = servers[0]!.url;
  bffUrl = await startBff();
}, 120_000);

beforeEach(() => Object.assign(backend, { requests: [], intercept: undefined }));
afterAll(() => servers.forEach((each) => each.close()));

function clientFor(variant: string, options: object = {}) {
  const sources = { shop: { baseUrl: backendUrl }, 'orders-bff': { baseUrl: bffUrl } };
  const client = app.createDataClient({ sources, retry: false, variant: () => variant, ...options });
  return { client, orders: new app.OrdersRepository(client), customers: new app.CustomersRepository(client) };
}

type Repositories = ReturnType<typeof clientFor>;

async function post(query: string, init: RequestInit & { url?: string } = {}): Promise<BffReply> {
  const headers = { 'content-type': 'application/json', ...init.headers };
  const response = await fetch(init.url ?? bffUrl, {
    method: 'POST',
    body: JSON.stringify({ query }),
    ...init,
    headers,
  });
  return response.json();
}

async function until(isDone: () => unknown): Promise<void> {
  while (!isDone()) await sleep(5);
}

describe('the generator', () => {
  it('writes a server and a data layer that compile, and are in sync', async () => {
    expect(typeErrorsOfProject(folder, [BFF, LIBRARY])).toEqual([]);
    for (const root of [BFF, LIBRARY]) expect((await planSync(treeFiles(tree), root)).changes).toEqual([]);
  });

  it('reports what GraphQL cannot express, and what gets no variant', () => {
    expect(report).toMatch(/api\.yaml:\d+.*getInvoice sends or gives a file\. It stays on REST/);
    expect(report).toContain('Order.labels is an object whose keys are not declared, so its type is the scalar JSON');
    expect(report).toContain('The link "Events" of getOrder gives no join');
    expect(report).toContain('OrdersRepository.getCategoryTree gets no graphql variant. Its result contains itself');
  });

  it('keeps the names of the mocks, and the files of the team', () => {
    expect(app.mockOrderStatus).toBeDefined();
    const own = Object.keys(before).filter((path) => path.startsWith(`${LIBRARY}/src`) && !path.includes('.gen.'));
    for (const path of own) expect(firstRun[path]).toBe(before[path]);
  });

  it('only appends on a second run, and changes nothing on a third', async () => {
    const secondRun = filesOf(tree);
    const own = Object.keys(firstRun).filter(
      (path) => /^(apps|libs)/.test(path) && !/\.gen\.|data-layer\.(json|lock)/.test(path),
    );
    const changed = own.filter((path) => secondRun[path] !== firstRun[path]);
    expect(changed.sort()).toEqual([`${BFF}/schema.graphql`, `${BFF}/src/resolvers/index.ts`]);
    for (const path of changed) expect(secondRun[path]?.startsWith(firstRun[path]!)).toBe(true);
    await generateBff(tree, { select: ['tag:Orders', 'tag:Customers'] });
    expect(filesOf(tree)).toEqual(secondRun);
  });

  it.each([
    [{ source: 'shpo' }, /--source .*no REST source named "shpo"/],
    [{ select: ['tag:Ordrs'] }, /--select .*matches nothing/],
    [{ name: 'data-layer' }, /--name .*is no BFF/],
    [{ name: 'shop' }, /--name .*has a source named shop/],
    [{ name: 'other', directory: 'libs' }, /--directory/],
  ])('refuses %j', async (options, message) => {
    await expect(generateBff(tree, options)).rejects.toThrow(message);
  });
});

describe('a graphql variant', () => {
  const body = {
    customerId: 'c1',
    coupon: null,
    status: 'in_progress',
    'gift-wrap': true,
    serial: 2n ** 60n,
    priority: 2,
  };
  const all = (iterable: AsyncIterable<unknown>) => Array.fromAsync(iterable);
  const calls: Record<string, (repositories: Repositories) => Promise<unknown>> = {
    'every form of an order': ({ orders }) => orders.listOrders({ 'per-page': 7 }),
    'a later page': ({ orders }) => orders.listOrders({ page: 2, status: '' }),
    'one order': ({ orders }) => orders.getOrder({ id: 'o1' }),
    'a write': ({ orders }) => orders.createOrder({ body }),
    'a write with a null': ({ orders }) => orders.createOrder({ body: { ...body, note: null } }),
    'no content': ({ orders }) => orders.deleteOrder({ id: 'o1' }),
    'numbered pages': ({ orders }) => all(app.pages(orders, 'listOrders', { 'per-page': 2 })),
    'linked pages': ({ orders }) => all(app.items(orders, 'listEvents', { id: 'o1' })),
    'a date as an argument': ({ orders }) => orders.listEvents({ id: 'o1', after: new Date(0) }),
    'pages by cursor': ({ customers }) => all(app.pages(customers, 'listCustomers')),
    'a page without its list': ({ customers }) => customers.listCustomers({ cursor: 'last' }),
  };

  it.each(Object.keys(calls))('sends and gives what REST does: %s', async (name) => {
    const run = async (variant: string) => {
      backend.requests = [];
      const urls = new Set<string>();
      const spy = (url: string, init: RequestInit) => (urls.add(url), fetch(url, init));
      const result = await calls[name]!(clientFor(variant, { fetch: spy }));
      expect(urls.has(bffUrl)).toBe(variant === 'graphql');
      const sent = backend.requests.map(({ url, body: text }) => [url, text.split(/[{,}]/).sort()]);
      return { result, sent };
    };
    expect(await run('graphql')).toStrictEqual(await run('rest'));
  });

  it.each(Object.keys(calls))('is mocked as REST is: %s', async (name) => {
    const run = async (variant: string) => {
      const mocks = {
        orders: {
          getOrder: { status: '2nd', note: null },
          listOrders: app.paged([{}, {}, { 'gift-wrap': true }]),
          listEvents: app.paged(['a', 'b'], { pageSize: 1 }),
        },
      };
      const client = app.createMockClient(mocks, { variant: () => variant });
      const result = await calls[name]!({
        client,
        orders: new app.OrdersRepository(client),
        customers: new app.CustomersRepository(client),
      });
      return { result, args: client.mock.calls.map(({ args }) => args) };
    };
    expect(await run('graphql')).toEqual(await run('rest'));
  });

  it.each([
    [404, { message: 'Gone', code: 'no-order' }, {}],
    [422, { errors: [{ field: 'gift_wrap', message: 'Not today' }] }, {}],
    [429, { message: 'Slow down' }, { 'retry-after': '7' }],
    [401, {}, {}],
    [418, {}, {}],
    [503, { message: 'db.internal:5432 is down' }, { 'retry-after': '2' }],
    [201, { id: 1 }, {}],
    [0, {}, {}],
  ])('fails as REST does on status %i', async (status, answer, headers) => {
    backend.intercept = (request, response) => (
      status ? reply(response, status, answer, headers) : request.socket.destroy(),
      true
    );
    const failure = async (variant: string) => {
      const error = await failureOf(clientFor(variant).orders.createOrder({ body }));
      const { kind, fieldErrors, retryAfterMs, code } = error;
      return { kind, fieldErrors, retryAfterMs, code, status: error.status };
    };
    const expected = await failure('rest');
    expect(expected.kind).toBeDefined();
    expect(await failure('graphql')).toEqual(expected);
  });

  it('does not retry a write on the strength of a key that the back end never sees', async () => {
    backend.intercept = (_, response) => (reply(response, 503, {}), true);
    const { orders } = clientFor('graphql', { retry: { baseDelayMs: 1 } });
    await expect(orders.createOrder({ body }, { idempotencyKey: 'k' })).rejects.toMatchObject({ kind: 'SERVER' });
    expect(backend.requests).toHaveLength(1);
    await expect(orders.getOrder({ id: 'o1' })).rejects.toMatchObject({ kind: 'SERVER' });
    expect(backend.requests).toHaveLength(1 + 3);
  });

  it.each(['rest', 'graphql'])('keeps a watched list current and paged after a write through %s', async (writer) => {
    const { orders } = clientFor('graphql');
    const seen: unknown[] = [];
    const watcher = app.watch(orders, 'listOrders', {});
    const subscription = watcher.subscribe((page: unknown) => seen.push(page));
    await until(() => seen.length === 1);
    await watcher.fetchMore();
    const { data } = await orders.listOrders({ 'per-page': 6 }, { variant: 'rest' });
    expect(seen.at(-1)).toEqual({ data, total: 7 });
    await orders.deleteOrder({ id: 'o1' }, { variant: writer });
    await until(() => seen.length === 3);
    subscription.unsubscribe();
    expect(seen.at(-1)).toEqual({ data, total: 7 });
  });
});

describe('shadow reads', () => {
  function shadowed(variant: string, options: object = {}) {
    const events: DataEvent[] = [];
    const repositories = clientFor(variant, {
      shadowReads: 1,
      onEvent: (event: DataEvent) => events.push(event),
      ...options,
    });
    const shadow = async () => (await until(() => events.some(({ type }) => type === 'shadow')), events.at(-1));
    return { ...repositories, events, shadow };
  }
  const isFromBff = (count: number) => backend.requests.length > count;

  it.each([
    ['rest', 'graphql'],
    ['graphql', 'rest'],
  ])('compare %s with %s, whatever the caller does to its result', async (chosen, other) => {
    const { orders, events, shadow } = shadowed(chosen);
    (await orders.listOrders({ 'per-page': 7 })).data.reverse();
    const measured = { durationMs: expect.any(Number), sizeBytes: expect.any(Number) };
    expect(await shadow()).toMatchObject({
      repository: 'orders',
      method: 'listOrders',
      chosen: { variant: chosen, ...measured },
      shadow: { variant: other, ...measured },
      differences: [],
    });
    expect(events.map(({ type }) => type)).toEqual(['start', 'end', 'shadow']);
  });

  it('name the paths that differ, and no value', async () => {
    const { customers, shadow } = shadowed('rest');
    backend.intercept = (_, response) =>
      isFromBff(1) && (reply(response, 200, { items: [{ id: 'c0', name: 'Secret' }] }), true);
    await customers.listCustomers();
    const event = await shadow();
    expect(event).toMatchObject({ differences: ['items.0.name', 'nextCursor'] });
    expect(JSON.stringify(event)).not.toMatch(/Secret|Ada/);
  });

  it('follow the first read of a watcher', async () => {
    const { orders, shadow } = shadowed('rest');
    const subscription = app.watch(orders, 'getOrder', { id: 'o2' }).subscribe(() => undefined);
    expect(await shadow()).toMatchObject({ method: 'getOrder', differences: [] });
    subscription.unsubscribe();
  });

  it('keep a failure from the caller and from its refresh of credentials', async () => {
    const refresh = jest.fn();
    const sources = {
      shop: { baseUrl: backendUrl },
      'orders-bff': { baseUrl: bffUrl, auth: { token: 'old', refresh } },
    };
    const { orders, events, shadow } = shadowed('rest', { sources });
    backend.intercept = ({ headers }, response) => Boolean(headers.authorization) && (reply(response, 401, {}), true);
    expect((await orders.getOrder({ id: 'o1' })).id).toBe('o1');
    expect(await shadow()).toMatchObject({ shadow: { error: 'UNAUTHENTICATED' }, differences: [''] });
    expect(events.map(({ type }) => type)).not.toContain('failure');
    expect(refresh).not.toHaveBeenCalled();
  });

  it('do not hold the caller up, and end at sign-out', async () => {
    let closed: Promise<unknown> | undefined;
    backend.intercept = (_, response) => isFromBff(1) && Boolean((closed = once(response, 'close')));
    const { client, orders, events } = shadowed('rest');
    await orders.getOrder({ id: 'o1' });
    await until(() => closed);
    await client.clear();
    await closed;
    expect(events.map(({ type }) => type)).toEqual(['start', 'end']);
  });

  it('leave out writes, and methods whose share is 0', async () => {
    const { orders, shadow } = shadowed('rest', {
      shadowReads: ({ method }: VariantChoice) => (method === 'getOrder' ? 0 : 1),
    });
    await orders.deleteOrder({ id: 'o1' });
    await orders.getOrder({ id: 'o1' });
    await orders.listOrders();
    await shadow();
    expect(backend.requests.map(({ url }) => url)).toEqual(['/orders/o1', '/orders/o1', '/orders', '/orders']);
  });
});

describe('the server', () => {
  it('joins by id and by link, and loads each entity once', async () => {
    const { data } = await post(`{
      listOrders(first: 7) { nodes { customer { name } customers { id } courier { name } } }
      getCustomer(id: "c1") { id }
    }`);
    expect(data.listOrders.nodes.slice(0, 2)).toEqual([
      { customer: { name: 'Customer c1' }, customers: [{ id: 'c1' }, { id: 'c9' }], courier: { name: 'Courier fast' } },
      { customer: { name: 'Customer c2' }, customers: null, courier: null },
    ]);
    expect(backend.requests.map(({ url }) => url).sort()).toEqual([
      ...['c0', 'c1', 'c2', 'c9'].map((id) => `/customers/${id}`),
      '/fleet/fast',
      '/orders?per-page=7',
    ]);
  });

  it('has at most 8 calls of a request in progress, and cancels all when the caller disconnects', async () => {
    const closed: Promise<unknown>[] = [];
    backend.intercept = (_, response) => Boolean(closed.push(once(response, 'close')));
    const caller = new AbortController();
    const fields = Array.from({ length: 12 }, (_, index) => `c${index}: getCustomer(id: "${index}") { id }`);
    const answer = post(`{ ${fields.join(' ')} }`, { signal: caller.signal }).catch(() => 'aborted');
    await until(() => closed.length >= 8);
    caller.abort();
    await Promise.all([answer, ...closed]);
    backend.intercept = undefined;
    await post('{ getOrder(id: "o1") { id } }');
    expect(backend.requests).toHaveLength(9);
  });

  it('passes on credentials, locale and correlation id, and no other header', async () => {
    const passed = { authorization: 'Bearer t', 'x-api-key': 'k', 'accept-language': 'de', 'x-correlation-id': 'c-1' };
    const others = {
      cookie: 'tracker=1; sid=s',
      'x-forwarded-for': '10.0.0.1',
      'x-admin': '1',
      'user-agent': 'Caller',
    };
    await post('{ getOrder(id: "o1") { id } }', { headers: { ...passed, ...others } });
    const { headers } = backend.requests[0]!;
    expect(headers).toMatchObject({ ...passed, cookie: 'sid=s' });
    expect(JSON.stringify(headers)).not.toMatch(/10\.0\.0\.1|x-admin|Caller/);
  });

  it('caps a page, and resumes after any edge', async () => {
    await post('{ listOrders(first: 101) { total } listCustomers(limit: 31) { nextCursor } }');
    expect(backend.requests.map(({ url }) => url).sort()).toEqual(['/customers?limit=30', '/orders?per-page=100']);
    const ids: string[] = [];
    for (let after = '', more = true; more;) {
      const { data } = await post(
        `{ listOrders(first: 3, after: "${after}") { edges { cursor node { id } } pageInfo { hasNextPage } } }`,
      );
      const { edges, pageInfo } = data.listOrders;
      ids.push(edges[0].node.id);
      [after, more] = [edges[0].cursor, edges.length > 1 || pageInfo.hasNextPage];
    }
    expect(ids).toEqual(['o1', 'o2', 'o3', 'o4', 'o5', 'o6', 'o7']);
  });

  it('puts no address in a cursor, and takes none from one', async () => {
    const events = (after: string) =>
      post(`{ listEvents(id: "o1", after: "${after}") { nodes pageInfo { endCursor } } }`);
    const { endCursor } = (await events('')).data.listEvents.pageInfo;
    const position = JSON.parse(atob(Buffer.from(endCursor, 'base64url').toString().split(':')[2]!));
    expect(position.at).toBe('?at=1');
    const forged = btoa(JSON.stringify({ ...position, at: `${backendUrl}/customers?at=2` }));
    expect((await events(Buffer.from(`0::${forged}`).toString('base64url'))).data.listEvents.nodes).toEqual([
      'event 2',
    ]);
    expect((await events('nonsense')).errors[0].extensions.code).toBe('BAD_USER_INPUT');
  });

  it.each([
    [404, { message: 'No such order' }, 'NOT_FOUND'],
    [400, { message: 'Refused by http://db.internal/x\n    at secret.js:1', stack: 'secret' }, 'VALIDATION'],
    [500, { message: 'secret', code: 'secret', errors: [{ field: 'id', message: 'secret' }] }, 'SERVER'],
    [200, { id: 'secret' }, 'INVALID_RESPONSE'],
  ])('gives status %i its code, and nothing internal', async (status, body, code) => {
    backend.intercept = (_, response) => (reply(response, status, body), true);
    const result = await post('{ getOrder(id: "o1") { id } }');
    expect(result.errors[0].extensions.code).toBe(code);
    expect(JSON.stringify(result)).not.toMatch(/secret|internal|127\.0\.0\.1/);
  });

  it('refuses too many aliases, a form post, and a caller that asks too often', async () => {
    const aliases = Array.from({ length: 16 }, (_, index) => `a${index}: getOrder(id: "o1") { id }`);
    expect((await post(`{ ${aliases.join(' ')} }`)).errors[0].message).toMatch(/Aliases limit/);
    expect((await fetch(bffUrl, { method: 'POST', body: new URLSearchParams({ query: '{__typename}' }) })).status).toBe(
      415,
    );
    expect(backend.requests).toEqual([]);

    const { orders } = clientFor('graphql', {
      sources: { 'orders-bff': { baseUrl: await startBff({ rateLimit: 1 }) } },
    });
    await orders.getOrder({ id: 'o1' });
    await expect(orders.getOrder({ id: 'o2' })).rejects.toMatchObject({ kind: 'RATE_LIMITED', retryAfterMs: 60_000 });
  });
});

it('puts the token where the spec says, if that is no bearer scheme', async () => {
  const own = await shopWorkspace(
    JSON.stringify({
      openapi: '3.1.0',
      info: { title: 'Keys', version: '1' },
      security: [{ key: [] }],
      paths: { '/orders': { delete: { operationId: 'clear', responses: { 204: { description: 'Done.' } } } } },
      components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Api-Key' } } },
    }),
  );
  await generateBff(own, {});
  const { createBff } = loadBundle<ServerExports>(join(writeToDisk(own), BFF), ['src/server.ts']);
  const settings = server.readSettings({ BACKEND_URL: backendUrl });
  const bff = await listen(createBff(own.read(`${BFF}/schema.graphql`, 'utf8'), settings, { logging: false }));
  servers.push(bff);
  await post('mutation { clear }', { url: `${bff.url}/graphql`, headers: { authorization: 'Bearer t' } });
  expect(backend.requests.map(({ headers }) => [headers['x-api-key'], headers.authorization])).toEqual([
    ['t', undefined],
  ]);
}, 60_000);

// These change the workspace, so they come last.
it("answers only the documents of the app's manifest, where that is an allow-list", async () => {
  new JsonFile(treeFiles(tree), `${LIBRARY}/data-layer.json`).set(['sources', 'orders-bff', 'persisted'], true);
  applyToTree(tree, await planSync(treeFiles(tree), LIBRARY));
  const library = join(writeToDisk(tree), LIBRARY);
  const PERSISTED_DOCUMENTS = join(library, 'src/lib/contracts/orders-bff/persisted-documents.gen.json');
  const { persistedDocuments } = server.readSettings({ PERSISTED_DOCUMENTS });
  const url = await startBff({ persistedDocuments });
  const { createDataClient, OrdersRepository } = loadBundle<ShopExports>(library, ['src/index.ts']);
  const orders = new OrdersRepository(createDataClient({ sources: { 'orders-bff': { baseUrl: url } } }));
  expect(await orders.getOrder({ id: 'o1' }, { variant: 'graphql' })).toMatchObject({ status: 'in-progress' });
  expect((await post('{ getOrder(id: "o1") { id } }', { url })).data).toBeUndefined();
}, 60_000);

it('fails the type check after a change to the spec or the schema, and falls back to REST', async () => {
  const edit = (path: string, from: string, to: string) => tree.write(path, tree.read(path, 'utf8')!.replace(from, to));
  edit('api.yaml', 'cents: { type', 'amount: { type');
  edit(`${BFF}/schema.graphql`, 'type Customer {', 'type Customer {\n  rank: Int!');
  const plans = [await planSync(treeFiles(tree), BFF), await planSync(treeFiles(tree), LIBRARY)];
  for (const plan of plans) applyToTree(tree, plan);
  expect(plans[1]!.warnings.map(({ cause }) => cause)).toContain(
    'orders-bff:GetOrder cannot be converted to shop:getOrder. The document has no amount for result.amount.',
  );
  const changed = writeToDisk(tree);
  expect(typeErrorsOfProject(changed, [BFF])).toEqual([
    expect.stringMatching(/conversions\/customer\.ts.*'rank'/),
    expect.stringMatching(/conversions\/order\.ts.*'cents'/),
  ]);
  const { createMockClient, OrdersRepository } = loadBundle<ShopExports>(join(changed, LIBRARY), [
    'src/index.ts',
    'src/testing.ts',
  ]);
  const client = createMockClient({}, { variant: () => 'graphql' });
  await new OrdersRepository(client).getOrder({ id: 'o1' });
  expect(client.mock.calls[0].request.method).toBe('GET');
}, 60_000);
