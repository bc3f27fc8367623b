import { items, OrdersRepository, ReceiptsRepository, SchemaRepository, TokenRepository } from './index';
import { OPERATION_COUNT } from './operation-count';
import { ALL_IDS, bytesOf, called, client, EVEN_IDS, failureOf, formErrorsOf, idsOf, LOGIN, session } from './session';

const orders = new OrdersRepository(client);
const receipts = new ReceiptsRepository(client);

it('logs in', async () => {
  const tokens = new TokenRepository(client);
  expect((await failureOf(orders.list())).kind).toBe('UNAUTHENTICATED');
  const refused = await failureOf(tokens.create({ body: { ...LOGIN, password: 'wrong' } }));
  expect(refused.message).toBe('Unable to log in with provided credentials.');
  session.token = (await tokens.create({ body: LOGIN })).token;
});

it('gives each row once', async () => {
  expect(await idsOf(items(orders, 'list'))).toEqual(ALL_IDS);
  expect(await idsOf(items(orders, 'list', { status: 'shipped' }))).toEqual(EVEN_IDS);
  expect(await idsOf(items(receipts, 'list'))).toEqual(ALL_IDS);
});

it('reads empty fields', async () => {
  expect(await orders.retrieve({ id: 1 })).toMatchObject({ note: '', website: '', shipped_at: null, lines: [] });
});

it('creates, changes and removes', async () => {
  const lines = [{ product: 'Pen', unit_price: '1.50' }];
  expect(await orders.create({ body: { email: 'new@example.com', lines } })).toMatchObject({ id: 26, lines });
  expect(await orders.partialUpdate({ id: 26, body: { note: 'Soon' } })).toMatchObject({ note: 'Soon', lines });
  const read = await orders.retrieve({ id: 26 });
  expect(await orders.update({ id: 26, body: { ...read, lines: [] } })).toMatchObject({ note: 'Soon', lines: [] });
  expect(await orders.destroy({ id: 26 })).toBeUndefined();
  expect((await failureOf(orders.retrieve({ id: 26 }))).kind).toBe('NOT_FOUND');
});

it('has errors that a form can show', async () => {
  const lines = ['1', '0'].map((price) => ({ product: 'Pen', unit_price: price }));
  expect(await formErrorsOf(orders.create({ body: { email: 'new', lines } }))).toEqual({
    email: 'Enter a valid email address.',
    'lines.1.unit_price': 'The price must be above zero.',
  });
  const expired = await failureOf(orders.create({ body: { email: 'new@example.com', coupon: 'EXPIRED' } }));
  expect(expired).toMatchObject({ message: 'The coupon has expired.', fieldErrors: [] });
});

it('refuses an upload as the spec describes it, which is as a URL', async () => {
  expect(await formErrorsOf(receipts.create({ body: { title: 'New', scan: 'https://example.com/scan' } }))).toEqual({
    scan: expect.stringContaining('not a file'),
  });
});

it('downloads', async () => {
  expect(String.fromCharCode(...(await bytesOf(await receipts.downloadRetrieve({ id: 3 }))))).toBe('receipt 3');
});

it('reads its own spec', async () => {
  expect(await new SchemaRepository(client).retrieve()).toMatchObject({ openapi: '3.0.3' });
});

it('has called every operation', () => {
  expect([...called]).toHaveLength(OPERATION_COUNT);
});
