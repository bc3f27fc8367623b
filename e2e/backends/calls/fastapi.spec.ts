import { AuthRepository, FilesRepository, items, ItemsRepository } from './index';
import { OPERATION_COUNT } from './operation-count';
import {
  ALL_IDS,
  BYTES,
  bytesOf,
  called,
  client,
  EVEN_IDS,
  failureOf,
  FILE,
  formErrorsOf,
  idsOf,
  LOGIN,
  session,
} from './session';

const stock = new ItemsRepository(client);
const files = new FilesRepository(client);

it('logs in with a form', async () => {
  expect((await failureOf(stock.readItems())).kind).toBe('UNAUTHENTICATED');
  session.token = (await new AuthRepository(client).login({ body: LOGIN })).access_token;
});

it('gives each row once', async () => {
  expect(await idsOf(items(stock, 'readItems'))).toEqual(ALL_IDS);
  expect(await idsOf(items(stock, 'readItems', { category: 'toy', limit: 5 }))).toEqual(EVEN_IDS);
});

it('reads empty fields', async () => {
  const item = await stock.readItem({ item_id: 1 });
  // Pydantic 1 does not mark an optional field as nullable, and Pydantic 2 does.
  expect([item.name, item.description ?? 'empty', item.parts]).toEqual(['Item 1', 'empty', []]);
  expect(await failureOf(stock.readItem({ item_id: 99 }))).toMatchObject({
    kind: 'NOT_FOUND',
    message: 'Item 99 not found',
  });
});

it('creates', async () => {
  expect(await stock.createItem({ body: { name: 'New', price: 1.5 } })).toMatchObject({ id: 26, category: 'tool' });
});

it('has errors that a form can show', async () => {
  expect(await formErrorsOf(stock.createItem({ body: { name: 'N', price: 1, parts: [{ sku: 'a' }] } }))).toEqual({
    name: expect.stringContaining('at least 2 characters'),
    'parts.0.sku': expect.stringContaining('at least 3 characters'),
  });
  expect(await formErrorsOf(stock.readItems({ limit: 99 }))).toEqual({ limit: expect.stringContaining('equal to 50') });
});

it('uploads and downloads', async () => {
  expect(await files.uploadFile({ body: { file: FILE } })).toEqual({ name: 'photo.png', size: 4 });
  expect(await bytesOf(await files.downloadFile({ name: 'photo.png' }))).toEqual(BYTES);
});

it('has called every operation', () => {
  expect([...called]).toHaveLength(OPERATION_COUNT);
});
