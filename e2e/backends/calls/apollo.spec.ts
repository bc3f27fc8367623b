import { OrderRowFragmentDoc, OrderStatusDocument, useFragment } from './lib/contracts/api/gql';
import { apiSource, apolloClientOf, items, OrderRepository, ProductRepository, ViewerRepository } from './index';
import { ALL_IDS, client, EVEN_IDS, failureOf, session } from './session';

const viewer = new ViewerRepository(client);
const orders = new OrderRepository(client);

async function numbersOf(rows: AsyncIterable<{ id: string }>): Promise<number[]> {
  const ids = [];
  for await (const { id } of rows) ids.push(Number(id));
  return ids;
}

it('logs in', async () => {
  expect((await failureOf(viewer.viewer())).kind).toBe('UNAUTHENTICATED');
  session.token = 'token-of-ada';
  expect(await viewer.viewer()).toMatchObject({ name: 'Ada' });
});

it("gives each of the viewer's orders once", async () => {
  expect(await numbersOf(items(viewer, 'viewerOrders', { first: 10 }))).toEqual(ALL_IDS);
  expect(await numbersOf(items(viewer, 'viewerOrders', { first: 5, status: 'SHIPPED' }))).toEqual(EVEN_IDS);
});

it('gives an order with its value objects, and the name of its customer', async () => {
  expect(await orders.order({ id: 1 })).toMatchObject({
    placedAt: new Date('2031-05-06T07:08:09Z'),
    customer: { name: 'Ada' },
    lines: [{ price: { cents: 900 }, product: { name: 'Mug' } }],
  });
});

it('gives the success of a result union, and throws its error', async () => {
  expect(await orders.addItem({ orderId: 1, quantity: 1 })).toMatchObject({ __typename: 'Order', code: 'A1' });
  expect((await failureOf(orders.addItem({ orderId: 1, quantity: 9 }))).message).toBe('Only 5 are left.');
});

it('names the key that leaves a forbidden field out', async () => {
  expect(await failureOf(new ProductRepository(client).product({ id: 1 }))).toMatchObject({
    kind: 'FORBIDDEN',
    message: expect.stringContaining('"omit": ["Product.costPrice"]'),
  });
});

it("shares the cache with the client preset's documents", async () => {
  const apollo = apolloClientOf(client, apiSource);
  const request = { query: OrderStatusDocument, variables: { id: '3' } };
  await apollo.query(request);
  await orders.orderShip({ id: 3 });
  expect(useFragment(OrderRowFragmentDoc, apollo.readQuery(request)?.order)?.status).toBe('SHIPPED');
});

it('talks to a server that refuses a deep operation', async () => {
  expect((await failureOf(viewer.tooDeep())).message).toContain('depth limit');
});
