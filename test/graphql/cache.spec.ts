import { type ApolloCache, ApolloClient, HttpLink, InMemoryCache, type StoreObject } from '@apollo/client';
import type { DataError, DataEvent } from '../../runtime/index.js';
import { failureOf } from '../support/failure.js';
import {
  hold,
  type PagedMethod,
  refusal,
  type Task,
  type TaskConnection,
  type TaskList,
  type Tasks,
  useTasks,
} from './tasks.js';
import { observe, settle, until } from './yoga.js';

const api = useTasks();
const watch = <Name extends string>(tasks: Tasks, method: Name, args?: object, options?: object) =>
  observe(api.app.watch(tasks, method, args, options));
const apolloOf = (tasks: Tasks) => api.app.apolloClientOf(tasks.$client, api.app.tasksSource);
const titles = ({ values }: { values: Task[] }) => values.map(({ title }) => title);
const tasksIn = (list: TaskList) => ('nodes' in list ? list.nodes : 'items' in list ? list.items : list);
const ids = (list: TaskList) =>
  tasksIn(list)
    .map(({ id }) => id)
    .join('');
const storedKeys = (tasks: Tasks) => Object.keys(apolloOf(tasks).extract() ?? {});

describe('a plain call', () => {
  test('is fresh, and its result is the caller’s to change', async () => {
    const tasks = api.connect();
    const [first, twin] = await Promise.all([tasks.task({ id: '1' }), tasks.task({ id: '1' })]);
    first.labels.push('changed');
    expect(twin.labels).toEqual(['a']);
    const stored = await tasks.task({ id: '1' }, { fetchPolicy: 'cache-first' });
    expect(stored.labels).toEqual(['a']);
    stored.labels.push('changed');
    expect(api.server.requests).toHaveLength(1);
    api.backend.tasks[0].title = 'New';
    expect(await tasks.task({ id: '1' })).toMatchObject({ title: 'New', labels: ['a'] });
  });

  test('follows the fetch policy of its source, unless it has its own', async () => {
    const events: string[] = [];
    const tasks = api.connect({ fetchPolicy: 'cache-first', onEvent: ({ type }: DataEvent) => events.push(type) });
    await tasks.task({ id: '1' }, { fetchPolicy: 'no-cache' });
    expect(await failureOf(tasks.task({ id: '1' }, { fetchPolicy: 'cache-only' }))).toMatchObject({
      code: 'CACHE_MISS',
    });
    await tasks.task({ id: '1' });
    await tasks.task({ id: '1' });
    expect(api.server.requests).toHaveLength(2);
    expect(events.slice(-3)).toEqual(['start', 'cache-hit', 'end']);
  });

  test.each(['tolerant', 'warn'])('stores no invalid result in %s mode', async (validation) => {
    let spoil = false;
    const spoiling = async (url: string, init: RequestInit) => {
      const body: { data: { task: { title: unknown } } } = await (await fetch(url, init)).json();
      if (spoil) body.data.task.title = 5;
      return Response.json(body);
    };
    const tasks = api.connect({ fetch: spoiling, validation });
    const seen = await watch(tasks, 'task', { id: '1' });
    spoil = true;
    const outcome = await tasks.task({ id: '1' }).then(
      ({ title }) => title,
      ({ kind }: DataError) => kind,
    );
    expect(outcome).toBe(validation === 'warn' ? 5 : 'INVALID_RESPONSE');
    await settle();
    expect(titles(seen)).toEqual(['Task 1']);
  });

  test('leaves a bounded cache, in which watched results stay', async () => {
    const tasks = api.connect({ maxCacheEntries: 4 });
    const seen = await watch(tasks, 'task', { id: '1' });
    for (let id = 10; id < 40; id++) await tasks.task({ id });
    const stored = storedKeys(tasks).filter((key) => key.startsWith('Task:'));
    expect(stored.length).toBeLessThanOrEqual(9);
    expect(stored).toEqual(expect.arrayContaining(['Task:1', 'Task:39']));
    expect([seen.values.length, api.server.requests.length]).toEqual([1, 31]);
  });
});

describe.each<[PagedMethod, object, object]>([
  ['relay', { first: 2 }, { first: 2, after: '2' }],
  ['byCursor', {}, { cursor: '2' }],
  ['byOffset', {}, { paging: { offset: 2 } }],
  ['byPage', {}, { page: 2 }],
  ['byUnsizedPage', {}, { page: 2 }],
  ['byLastId', {}, { startingAfter: '2' }],
])('the pages of %s', (method, first, second) => {
  const joined = (tasks: Tasks) => {
    const query = api.app[`${method[0]?.toUpperCase()}${method.slice(1)}Document`];
    return ids(apolloOf(tasks).readQuery<Record<string, TaskList>>({ query, variables: first })![method]);
  };

  test('join in the cache, once each, and a call gives only its own', async () => {
    const tasks = api.connect();
    const seen = await watch(tasks, method, first);
    while (seen.watcher.hasMore) await seen.watcher.fetchMore();
    expect([ids(seen.latest), joined(tasks)]).toEqual(['12345', '12345']);
    expect(ids(await tasks[method](second))).toBe('34');
    expect(ids(await tasks[method](first))).toBe('12');
    expect(ids(await tasks[method](second, { fetchPolicy: 'cache-only' }))).toBe('34');
    await settle();
    expect([ids(seen.latest), seen.watcher.hasMore && method === 'relay']).toEqual(['12345', false]);
  });

  test('lose and repeat no item when the list has shifted', async () => {
    const tasks = api.connect();
    await tasks[method](first);
    await tasks[method](second);
    api.backend.prepend(0);
    await tasks[method](first);
    expect(joined(tasks)).toBe('01234');
    api.backend.tasks.length = 1;
    await tasks[method](first);
    expect(joined(tasks)).toBe('0');
  });

  test('never pass a later page off as the first', async () => {
    const tasks = api.connect();
    await tasks[method](second);
    const seen = await watch(tasks, method, first, { fetchPolicy: 'cache-first' });
    expect(ids(seen.values[0])).toMatch(/^12/);
    expect(ids((await watch(tasks, method, second)).latest)).toBe('34');
  });
});

test('a watcher’s edges keep step with its nodes', async () => {
  const seen = await watch(api.connect(), 'relay', { first: 2 });
  await seen.watcher.fetchMore();
  expect([ids(seen.latest), ids(seen.latest.edges.map(({ node }) => node))]).toEqual(['1234', '1234']);
  expect(seen.latest.pageInfo).toMatchObject({ startCursor: '1', endCursor: '4', hasPreviousPage: false });
});

test('Apollo’s own fetchMore joins a connection, also backwards', async () => {
  const query = apolloOf(api.connect()).watchQuery<{ relay: TaskConnection }>({
    query: api.app.RelayDocument,
    variables: { last: 2 },
  });
  let relay!: TaskConnection;
  query.subscribe((result) => result.dataState === 'complete' && (relay = result.data.relay));
  await until(() => relay);
  await query.fetchMore({ variables: { before: '4' } });
  await until(() => relay.nodes.length > 2);
  expect([ids(relay), ids(relay.edges.map(({ node }) => node))]).toEqual(['2345', '2345']);
  expect(relay.pageInfo).toMatchObject({ startCursor: '2', endCursor: '5', hasNextPage: false });
});

describe('a mutation', () => {
  test('reaches every watcher without a refetch, also where it selects less', async () => {
    const tasks = api.connect();
    const [one, board, list] = [
      await watch(tasks, 'task', { id: '1' }),
      await watch(tasks, 'board', { id: '1' }),
      await watch(tasks, 'relay', { first: 2 }),
    ];
    await tasks.retitle({ id: '1', title: 'Secret' });
    await settle();
    const shown = [one.latest, board.latest.one, board.latest.allTasks[0], list.latest.nodes[0]];
    expect(shown.map(({ title }) => title)).toEqual(['Secret', 'Secret', 'Secret', 'Secret']);
    expect(one.latest.steps).toMatchObject([{ text: 'one', done: false }]);
    expect(api.server.requests).toHaveLength(4);
    expect(storedKeys(tasks)).not.toContain('ROOT_MUTATION');
  });

  test('that leaves a watcher short of fields makes it ask once', async () => {
    const tasks = api.connect();
    const seen = await watch(tasks, 'task', { id: '1' });
    api.backend.tasks[0].steps = [{ text: 'two', done: true }];
    await tasks.retitle({ id: '1', title: 'New' });
    await until(() => seen.latest.title === 'New');
    expect(seen.latest.steps).toMatchObject([{ text: 'two', done: true }]);
    expect(api.server.requests).toHaveLength(3);
  });

  test.each([
    ['succeeds', undefined, ['Task 1', 'Hoped', 'Real']],
    ['is refused', refusal('No.', 'BUSINESS_RULE'), ['Task 1', 'Hoped', 'Task 1']],
  ])('shows its optimistic result until it %s', async (_, error, expected) => {
    const tasks = api.connect();
    const seen = await watch(tasks, 'task', { id: '1' });
    const held = hold(api, 'renameTask');
    const due = new Date(0);
    const optimistic = { id: '1', title: 'Hoped', due, owner: { ownerId: 'o1', name: 'Hoped' } };
    const call = tasks.renameTask({ id: '1', title: 'Real' }, { optimistic }).catch(({ kind }: DataError) => kind);
    await until(() => held.reached);
    expect(seen.latest).toMatchObject(optimistic);
    if (error) held.refuse(error);
    else held.release();
    await call;
    await settle();
    expect(titles(seen)).toEqual(expected);
    expect(seen.latest).toMatchObject({ due: null, owner: { name: 'Owner' } });
  });

  test('runs `update` for the optimistic result and for the real one', async () => {
    const tasks = api.connect();
    const seen = await watch(tasks, 'allTasks');
    const update = (cache: ApolloCache, task: StoreObject) =>
      cache.modify({ fields: { allTasks: (list, { toReference }) => [...list, toReference(task)] } });
    await tasks.addTask({ title: 'New' }, { update, optimistic: { ...seen.latest[0], id: 'x' } });
    await settle();
    expect(seen.values.map(ids)).toEqual(['12345', '12345x', '123456']);
  });

  test('is not undone by an older read that ends after it', async () => {
    const tasks = api.connect();
    const seen = await watch(tasks, 'task', { id: '1' });
    const held = hold(api, 'task');
    const slow = tasks.task({ id: '1' });
    await until(() => held.reached);
    await tasks.renameTask({ id: '1', title: 'New' });
    held.release();
    expect((await slow).title).toBe('Task 1');
    await settle();
    expect(seen.latest.title).toBe('New');
  });
});

test('an evicted entity leaves the lists that held it', async () => {
  const tasks = api.connect();
  const seen = await watch(tasks, 'relay', { first: 3 });
  apolloOf(tasks).cache.evict({ id: 'Task:2' });
  await settle();
  expect([ids(seen.latest), seen.latest.edges.length]).toEqual(['13', 2]);
});

test('an invalidation makes watchers ask again', async () => {
  const tasks = api.connect();
  const seen = await watch(tasks, 'task', { id: '1' });
  api.backend.tasks[0].title = 'New';
  tasks.$client.invalidate('tasks');
  await until(() => seen.latest.title === 'New');
  expect(api.server.requests).toHaveLength(2);
});

test('clearing forgets everything, also an answer that was on its way', async () => {
  const tasks = api.connect();
  const seen = await watch(tasks, 'task', { id: '1' });
  const held = hold(api, 'allTasks');
  const slow = tasks.allTasks().catch((error: Error) => error.name);
  await until(() => held.reached);
  api.backend.tasks[0] = { ...api.backend.tasks[0], title: 'Of the next user' };
  await tasks.$client.clear();
  held.release();
  expect(await slow).toBe('AbortError');
  await until(() => seen.latest.title === 'Of the next user');
  expect(storedKeys(tasks).sort()).toEqual(['Owner:{"ownerId":"o1"}', 'ROOT_QUERY', 'Task:1']);
  await tasks.renameTask({ id: '1', title: 'Still watched' });
  await until(() => seen.latest.title === 'Still watched');
});

test('the app’s type policies join the generated ones', async () => {
  const tasks = api.connect({ typePolicies: { Task: { fields: { title: (title: string) => title.toUpperCase() } } } });
  const seen = await watch(tasks, 'relay', { first: 2 });
  await seen.watcher.fetchMore();
  expect(seen.latest.nodes.map(({ title }) => title)).toEqual(['TASK 1', 'TASK 2', 'TASK 3', 'TASK 4']);
});

test('an existing ApolloClient shares its cache and sends the requests', async () => {
  const link = new HttpLink({ uri: api.server.url, headers: { 'x-own': 'link' } });
  const apollo = new ApolloClient({ link, cache: new InMemoryCache(api.app.cacheConfigOf(api.app.tasksSource)) });
  const tasks = api.connect({ apollo, baseUrl: undefined, auth: { token: 'token' } });
  const seen = await watch(tasks, 'task', { id: '1' });
  expect(Object.fromEntries(api.server.requests[0]!.headers)).toMatchObject({
    'x-own': 'link',
    authorization: 'Bearer token',
  });
  await apollo.mutate({ mutation: api.app.RenameTaskDocument, variables: { id: '1', title: 'Direct' } });
  await settle();
  expect(seen.latest.title).toBe('Direct');
  api.backend.gate = () => Promise.reject(refusal('Gone.', undefined, { http: { status: 404 } }));
  expect(await failureOf(tasks.addTask({ title: 'a' }))).toMatchObject({
    kind: 'NOT_FOUND',
    status: 404,
    message: 'Gone.',
  });
});
