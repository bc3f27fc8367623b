import { AuthRepository, BooksRepository, items } from './index';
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

const books = new BooksRepository(client);

it('logs in', async () => {
  expect((await failureOf(books.getBooks())).kind).toBe('UNAUTHENTICATED');
  session.token = (await new AuthRepository(client).postLogin({ body: LOGIN })).token;
});

it('gives each row once', async () => {
  expect(await idsOf(items(books, 'getBooks'))).toEqual(ALL_IDS);
  expect(await idsOf(items(books, 'getBooks', { genre: 'poetry', limit: 5 }))).toEqual(EVEN_IDS);
});

it('reads empty fields', async () => {
  expect(await books.getBooksById({ id: 1 })).toMatchObject({ subtitle: null, authors: [] });
  expect(await failureOf(books.getBooksById({ id: 99 }))).toMatchObject({
    kind: 'NOT_FOUND',
    message: 'Book 99 not found',
  });
});

it('creates', async () => {
  expect(await books.postBooks({ body: { title: 'New', genre: 'novel' } })).toMatchObject({ id: 26, title: 'New' });
});

it('has errors that a form can show', async () => {
  expect(
    await formErrorsOf(books.postBooks({ body: { title: 'New', genre: 'novel', authors: [{ name: '' }] } })),
  ).toEqual({
    'authors.0.name': 'must NOT have fewer than 1 characters',
  });
  expect(await formErrorsOf(books.postBooks({ body: { genre: 'novel' } as never }, { validation: 'off' }))).toEqual({
    title: "must have required property 'title'",
  });
  expect(await formErrorsOf(books.getBooks({ limit: 99 }))).toEqual({ limit: 'must be <= 50' });
});

it('uploads and downloads', async () => {
  expect(await books.putBooksByIdCover({ id: 1, body: { file: FILE } })).toEqual({ size: 4 });
  expect(await bytesOf(await books.getBooksByIdCover({ id: 1 }))).toEqual(BYTES);
});

it('has called every operation', () => {
  expect([...called]).toHaveLength(OPERATION_COUNT);
});
