import { AuthRepository, FilesRepository, items, UsersRepository } from './index';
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

const auth = new AuthRepository(client);
const users = new UsersRepository(client);
const files = new FilesRepository(client);

it('logs in', async () => {
  expect((await failureOf(users.findAll())).kind).toBe('UNAUTHENTICATED');
  const refused = await failureOf(auth.signIn({ body: { ...LOGIN, password: 'wrong' } }));
  expect(refused.message).toBe('Wrong username or password');
  session.token = ((await auth.signIn({ body: LOGIN })) as { access_token: string }).access_token;
});

it('says why a guarded route that the spec calls public got no token', async () => {
  expect((await failureOf(auth.getProfile())).message).toMatch(/^Unauthorized .*auth.token was not sent.*no security/);
});

it('gives each row once', async () => {
  expect(await idsOf(items(users, 'findAll'))).toEqual(ALL_IDS);
  expect(await idsOf(items(users, 'findAll', { role: 'admin', limit: 5 }))).toEqual(EVEN_IDS);
});

it('reads empty fields', async () => {
  const user = await users.findOne({ id: 1 });
  expect([user.bio, 'nickname' in user, user.addresses]).toEqual([null, false, []]);
  expect(await users.findOne({ id: 2 })).toMatchObject({ bio: 'Hi', nickname: 'u2' });
});

it('creates, changes and removes', async () => {
  expect(await users.create({ body: { email: 'new@example.com', name: 'New', bio: 'Hi' } })).toMatchObject({ id: 26 });
  expect(await users.update({ id: 26, body: { bio: null } })).toMatchObject({ name: 'New', bio: null });
  expect(await users.remove({ id: 26 })).toBeUndefined();
  expect(await failureOf(users.findOne({ id: 26 }))).toMatchObject({ kind: 'NOT_FOUND', message: 'User 26 not found' });
});

it('has errors that a form can show', async () => {
  const body = { email: 'new', name: 'New', addresses: [{ city: 'Oslo' }, { city: '' }] };
  expect(await formErrorsOf(users.create({ body }))).toEqual({
    email: 'email must be an email',
    'addresses.1.city': 'addresses.1.city should not be empty',
  });
  expect(await formErrorsOf(users.findAll({ limit: 99 }))).toEqual({ limit: 'limit must not be greater than 50' });
});

it('uploads and downloads', async () => {
  expect(await files.upload({ body: { file: FILE } })).toEqual({ name: 'photo.png', size: 4 });
  expect(await bytesOf(await files.download({ name: 'photo.png' }))).toEqual(BYTES);
});

it('has called every operation', () => {
  expect([...called]).toHaveLength(OPERATION_COUNT);
});
