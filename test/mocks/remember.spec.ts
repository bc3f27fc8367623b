// Mocks that remember. Validation is strict, so each reply also has to fit its schema.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';
import type { LibraryExports, Method } from '../support/exports.js';
import { generateLibrary, type Library } from '../support/library.js';
import { generateShopLibrary, type ShopRepository } from '../support/shop.js';

type Row = Record<string, unknown>;

type Api = LibraryExports<
  ShopRepository &
    Record<'me' | 'task', Method<Row>> &
    Record<'tasks' | 'findPetsByStatus', Method<Row[]>> & {
      createTask: Method<{ task: Row }>;
      list: Method<{ data: Row[] }>;
    }
>;

const ANN = { name: 'Ann', email: 'ann@example.com' };
const NOT_FOUND = { kind: 'NOT_FOUND' };
const load = (library: Library): Api => library.load('src/index.ts', 'src/testing.ts');
const distinct = (rows: Row[], key: string) => new Set(rows.map((row) => String(row[key]))).size;

function setUp(api: Api, overrides?: object) {
  const mock = api.createMockFetch(overrides, { remember: true });
  const client = api.createMockClient(mock, { validation: 'strict', fetchPolicy: 'no-cache' });
  const repository = (name: string) => new api[`${name}Repository`](client);
  async function all(name: string, method: string, args?: object) {
    return Array.fromAsync(api.items<Row>(repository(name), method, args));
  }
  return { mock, repository, all };
}

async function apiOf(file: string, schema: string, config: object = {}, source = {}): Promise<Api> {
  const sources = { api: { schema: file, repositories: 'all', ...source } };
  return load(await generateLibrary({ files: { [file]: schema }, config: { version: 2, sources, ...config } }));
}

describe('the shop', () => {
  let api: Api;
  beforeAll(async () => {
    const moved = { customers: { methods: { findCustomer: 'bff:customer' } } };
    api = load(await generateShopLibrary({ repositories: moved }));
  });

  it('has pages of varied rows, the same each time', async () => {
    const { repository, all } = setUp(api);
    expect((await repository('Customers').listCustomers()).items).toHaveLength(10);
    const [customers, orders] = [await all('Customers', 'listCustomers'), await all('Order', 'orders')];
    expect(customers[0]).toMatchObject({ id: 'c1', name: 'Maya Okafor', email: 'maya.okafor@example.com' });
    for (const key of ['id', 'name', 'email', 'createdAt']) expect(distinct(customers, key)).toBe(25);
    expect(['id', 'totalCents', 'status'].map((key) => distinct(orders, key))).toEqual([25, 25, 3]);
    expect(await setUp(api).all('Customers', 'listCustomers')).toEqual(customers);
    expect(await repository('Order').order({ id: orders[7].id })).toEqual(orders[7]);
  });

  it('shows a write in later reads, until reset()', async () => {
    const { repository, mock } = setUp(api);
    const customers = repository('Customers');
    const before = await customers.listCustomers();
    const ann = await customers.createCustomer({ body: ANN });
    expect(ann).toMatchObject({ ...ANN, id: 'c26' });
    expect((await customers.listCustomers()).items[0]).toEqual(ann);
    await customers.updateCustomer({ id: 'c1', body: { ...ANN, name: 'Bea' } });
    expect(await customers.getCustomer({ id: 'c1' })).toEqual({ ...before.items[0], ...ANN, name: 'Bea' });
    mock.reset();
    expect(await customers.listCustomers()).toEqual(before);
    await expect(customers.getCustomer({ id: ann.id })).rejects.toMatchObject(NOT_FOUND);
  });

  it('shares the rows between the two transports of one repository', async () => {
    const customers = setUp(api).repository('Customers');
    const ann = await customers.createCustomer({ body: ANN });
    expect(await customers.findCustomer({ id: ann.id })).toMatchObject(ann);
  });

  it('filters by a field and by a search', async () => {
    const { all } = setUp(api);
    expect(distinct(await all('Order', 'orders', { status: 'OPEN' }), 'status')).toBe(1);
    expect(await all('Customers', 'listCustomers', { search: 'maya ok' })).toHaveLength(1);
  });

  it('knows which ids exist where the reply is no entity', async () => {
    const files = setUp(api).repository('Files');
    const { id } = await files.uploadFile({ body: { file: new Blob(['a']) } });
    await files.downloadFile({ id });
    await files.deleteFile({ id });
    await expect(files.downloadFile({ id })).rejects.toMatchObject(NOT_FOUND);
    await expect(files.deleteFile({ id })).rejects.toMatchObject(NOT_FOUND);
  });

  it('lets an override win, and answers where that gives nothing', async () => {
    const { repository } = setUp(api, {
      customers: {
        createCustomer: api.failWith('CONFLICT'),
        getCustomer: ({ id }: Row) => (id === 'mine' ? { name: 'Mine' } : api.delayed(1)),
      },
    });
    const customers = repository('Customers');
    await expect(customers.createCustomer({ body: ANN })).rejects.toMatchObject({ kind: 'CONFLICT' });
    expect(await customers.getCustomer({ id: 'mine' })).toMatchObject({ name: 'Mine' });
    expect(await customers.getCustomer({ id: 'c2' })).toMatchObject({ name: 'Jonas Lindgren' });
    await expect(customers.getCustomer({ id: 'c26' })).rejects.toMatchObject(NOT_FOUND);
  });

  it('remembers nothing without the option', async () => {
    const customers = new api.CustomersRepository(api.createMockClient());
    expect(await customers.createCustomer({ body: ANN })).toEqual(api.mockCustomer());
    expect((await customers.listCustomers()).items).toHaveLength(1);
  });
});

describe('GraphQL', () => {
  let api: Api;
  beforeAll(async () => {
    const schema = `
      type Query { tasks(done: Boolean): [Task!]!, task(id: ID!): Task, user(login: String!): User!, me: User! }
      type Mutation {
        createTask(input: TaskInput!): TaskPayload!
        taskUpdate(id: ID!, patch: TaskPatch!): Task!
        finishTask(taskId: ID!): Task!
        deleteTask(id: ID!): DeleteTaskPayload!
        updateUser(id: ID!, name: String!): User!
      }
      input TaskInput { title: String!, note: String }
      input TaskPatch { title: String, note: String, done: Boolean }
      type TaskPayload { task: Task }
      type DeleteTaskPayload { deletedId: ID! }
      type Task { id: ID!, title: String!, note: String, done: Boolean!, owner: User! }
      type User { id: ID!, login: String!, name: String! }`;
    api = await apiOf('api.graphql', schema, { repositories: { all: { select: 'operation:*' } } });
  });

  it('creates, updates and deletes through inputs and payloads', async () => {
    const all = setUp(api).repository('All');
    const { task } = await all.createTask({ input: { title: 'Sweep' } });
    const { id } = task;
    expect(task).toMatchObject({ id: '26', title: 'Sweep', note: null });
    await all.taskUpdate({ id, patch: { note: 'Twice', done: false } });
    expect(await all.finishTask({ taskId: id })).toMatchObject({ id, title: 'Sweep', note: 'Twice' });
    expect((await all.tasks({ done: false }))[0]).toMatchObject({ id });
    expect(await all.deleteTask({ id })).toMatchObject({ deletedId: id });
    expect(await all.tasks()).toHaveLength(25);
    await expect(all.task({ id })).rejects.toMatchObject(NOT_FOUND);
  });

  it('shows an update wherever the entity appears', async () => {
    const all = setUp(api).repository('All');
    const { id, login } = await all.me();
    await all.updateUser({ id, name: 'Ann' });
    expect(await all.user({ login })).toMatchObject({ id, name: 'Ann' });
    expect((await all.task({ id: '1' })).owner).toMatchObject({ id, name: 'Ann' });
  });
});

it('follows Petstore: a search beside the collection, an id in the body, and a name as the key', async () => {
  const path = join(packageRoot, 'node_modules/@readme/oas-examples/3.0/json/petstore.json');
  const { repository } = setUp(await apiOf('api.json', readFileSync(path, 'utf8')));
  const [pets, users] = [repository('Pet'), repository('User')];
  const rex = { id: 700, name: 'Rex', photoUrls: [], status: 'sold' };
  await pets.addPet({ body: rex });
  await pets.updatePet({ body: { ...rex, name: 'Max' } });
  expect((await pets.findPetsByStatus({ status: ['sold'] }))[0]).toEqual({ ...rex, name: 'Max' });
  await expect(pets.addPet({ body: rex })).rejects.toMatchObject({ kind: 'CONFLICT' });
  await users.createUser({ body: { username: 'ann', firstName: 'Ann' } });
  expect(await users.getUserByName({ username: 'ann' })).toEqual({ username: 'ann', firstName: 'Ann' });
});

it('keeps to bounds, formats and envelopes, under each parent', async () => {
  const note = {
    type: 'object',
    required: ['id', 'boardId', 'title', 'code', 'rating', 'due'],
    properties: {
      id: { type: 'string', format: 'uuid', example: '3fa85f64-5717-4562-b3fc-2c963f66afa6' },
      boardId: { type: 'integer' },
      title: { type: 'string', maxLength: 12 },
      code: { type: 'string', pattern: '^[A-Z]{2}1$' },
      rating: { type: 'integer', minimum: 1, maximum: 3 },
      due: { type: 'string', format: 'date-time' },
    },
  };
  const json = (schema: object) => ({ content: { 'application/json': { schema } } });
  const giving = (operationId: string, data: object) => ({
    operationId,
    tags: ['notes'],
    responses: { 200: { description: '', ...json({ type: 'object', properties: { data } }) } },
  });
  const requestBody = json({ type: 'object', properties: { title: { type: 'string' }, secret: { type: 'string' } } });
  const inPath = (name: string, type: string) => ({ name, in: 'path', required: true, schema: { type } });
  const board = inPath('boardId', 'integer');
  const paths = {
    '/boards/{boardId}/notes/': { parameters: [board], get: giving('list', { type: 'array', items: note }) },
    '/boards/{boardId}/notes/{note_id}/': {
      parameters: [board, inPath('note_id', 'string')],
      patch: { ...giving('change', note), requestBody },
    },
  };
  const notes = setUp(
    await apiOf('api.json', JSON.stringify({ openapi: '3.0.3', paths }), {}, { dates: true }),
  ).repository('Notes');
  const { data: rows } = await notes.list({ boardId: 7 });
  expect(['id', 'due', 'rating', 'boardId'].map((key) => distinct(rows, key))).toEqual([25, 25, 3, 1]);
  const changed = await notes.change({ boardId: 7, note_id: rows[3].id, body: { title: 'Mine', secret: 's' } });
  expect(changed).toEqual({ data: { ...rows[3], boardId: 7, title: 'Mine' } });
  expect((await notes.list({ boardId: 7 })).data[3].title).toBe('Mine');
  expect((await notes.list({ boardId: 8 })).data[3].title).not.toBe('Mine');
});
