import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { SHOP_TOKEN, startShop, type Shop } from '../../examples/shop/servers/index.js';

// Other tests take these servers' acceptance of a request as proof, so they must be seen to refuse.
const authorization = `Bearer ${SHOP_TOKEN}`;
let shop: Shop;

beforeAll(async () => {
  shop = await startShop();
});
afterAll(() => shop.close());

function send(url: string, method: string, body: unknown, headers = { authorization }) {
  return fetch(url, {
    method,
    body: JSON.stringify(body),
    headers: { 'content-type': 'application/json', ...headers },
  });
}

it.each([
  ['a wrong token', 'GET', '/customers', undefined, 'Bearer other', 401],
  ['a limit out of bounds', 'GET', '/customers?limit=0', undefined, authorization, 400],
  ['a malformed address', 'PUT', '/customers/c1', { name: 'A', email: 'nowhere' }, authorization, 400],
  ['an upload that is no form', 'POST', '/files', {}, authorization, 400],
  ['an unknown route', 'GET', '/clients', undefined, authorization, 404],
  ['an unknown customer', 'GET', '/customers/c9', undefined, authorization, 404],
])('refuses %s', async (_name, method, path, body, authorization, status) => {
  const response = await send(shop.restUrl + path, method, body, { authorization });
  expect(await response.json()).toMatchObject({ status });
});

it('answers a matching ETag with 304', async () => {
  const url = `${shop.restUrl}/customers/c1`;
  const etag = (await fetch(url, { headers: { authorization } })).headers.get('etag') ?? '';
  expect((await fetch(url, { headers: { authorization, 'if-none-match': etag } })).status).toBe(304);
});

it('gives back the bytes of an upload', async () => {
  const body = new FormData();
  body.set('file', new File([new Uint8Array([0, 255, 10])], 'a.bin'));
  const stored = await fetch(`${shop.restUrl}/files`, { method: 'POST', body, headers: { authorization } });
  expect(await stored.json()).toEqual({ id: 'f1', name: 'a.bin', size: 3 });
  const download = await fetch(`${shop.restUrl}/files/f1`, { headers: { authorization } });
  expect([...(await download.bytes())]).toEqual([0, 255, 10]);
});

it('refuses to close a shipped order', async () => {
  const response = await send(shop.graphqlUrl, 'POST', { query: 'mutation { closeOrder(id: "o2") { id } }' });
  expect(await response.json()).toMatchObject({
    errors: [{ message: 'Order o2 is already shipped.', extensions: { code: 'BUSINESS_RULE' } }],
  });
});

it('tells subscribers of a change', async () => {
  const url = shop.graphqlUrl.replace('http', 'ws');
  const client = createClient({ url, webSocketImpl: WebSocket, connectionParams: { authorization } });
  const next = client.iterate({ query: 'subscription { orderChanged { id status } }' }).next();
  await shop.store.subscribed();
  shop.store.moveOrder('o1', 'CLOSED');
  expect((await next).value).toEqual({ data: { orderChanged: { id: 'o1', status: 'CLOSED' } } });
  await client.dispose();
});
