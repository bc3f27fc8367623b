import { ApolloLink, CombinedGraphQLErrors, gql } from '@apollo/client';
import { SetContextLink } from '@apollo/client/link/context';
import type { FormattedExecutionResult } from 'graphql';
import { tap } from 'rxjs';
import type { DataEvent } from '../../runtime/index.js';
import { failureOf } from '../support/failure.js';
import { writeFiles } from '../support/library.js';
import { refusal, type Task, type Tasks, useTasks } from './tasks.js';
import { observe, settle, until } from './yoga.js';

const api = useTasks();
const refuse = (error: Error) => (api.backend.gate = () => Promise.reject(error));

test('the options of calls are typed by their operation', () => {
  writeFiles(api.library.folder, {
    'src/uses.ts': `
      import { apolloClientOf, createDataClient, TasksRepository, tasksSource, watch } from './index.js';
      import { TaskDocument, type TaskTitleFragment } from './lib/contracts/tasks/index.js';
      const client = createDataClient({ sources: { tasks: { fetchPolicy: 'cache-first', subscriptions: { url: 'ws://a' } } } });
      const tasks = new TasksRepository(client);
      const args = { id: '1', title: 'a' };
      export async function uses(): Promise<[TaskTitleFragment, Date | null, string | null | undefined]> {
        watch(tasks, 'task', { id: '1' }, { fetchPolicy: 'cache-only' });
        const task = await tasks.renameTask(args, { optimistic: args, update: (cache, { id }) => cache.evict({ id }) });
        const { data } = await apolloClientOf(client, tasksSource).query({ query: TaskDocument, variables: { id: 1 } });
        await tasks.renameTask(args, { optimistic: { id: '1', title: 5 } });
        await tasks.renameTask(args, { optimistic: { title: 'no id' } });
        await tasks.dueAfter({ time: 'no date' });
        return [task, task.due, data?.task?.due];
      }`,
  });
  expect(api.library.typeErrors('strict').map((error) => /^.*?\(\d+/.exec(error)?.[0])).toEqual(
    [11, 12, 13].map((line) => `src/uses.ts(${line}`),
  );
});

test('mapped scalars convert both ways, also through the cache', async () => {
  const tasks = api.connect({ validation: 'strict' });
  const args = { time: new Date('2030-01-02T03:04:05Z'), views: 2n ** 60n + 1n };
  const expected = [{ due: args.time, views: args.views }];
  expect(await tasks.dueAfter(args)).toMatchObject(expected);
  expect(await tasks.dueAfter(args, { fetchPolicy: 'cache-only' })).toMatchObject(expected);
  expect(api.server.requests[0]?.variables).toEqual({ time: '2030-01-02T03:04:05.000Z', views: '1152921504606846977' });
});

test('files go as a multipart request, wherever they stand and whatever type the source has set', async () => {
  const cover = new File(['front'], 'cover.txt');
  const attachment = { note: 'n', files: [new File(['inside'], 'page.txt'), cover] };
  const expected = ['cover.txt: front', 'page.txt: inside', 'cover.txt: front'];
  const tasks = api.connect({ headers: { 'Content-Type': 'application/json' } });
  expect(await tasks.attach({ cover, attachment })).toEqual(expected);
  expect(api.server.requests[0]?.headers.get('content-type')).toMatch(/^multipart\/form-data; boundary=/);
  expect(await failureOf(api.connect().attach({ cover: 'text' }))).toMatchObject({ kind: 'INVALID_REQUEST' });
});

test('an operation with several root fields gives the whole of its data', async () => {
  const board = await api.connect().board({ id: '2', undeclared: true });
  expect([board.one.title, board.allTasks.length]).toEqual(['Task 2', 5]);
  expect(api.server.requests[0]?.variables).toEqual({ id: '2' });
});

describe('errors', () => {
  test.each([
    ['BUSINESS_RULE', 'BUSINESS_RULE'],
    ['BAD_USER_INPUT', 'VALIDATION'],
    ['not-found', 'NOT_FOUND'],
    ['ALREADY_SHIPPED', 'BUSINESS_RULE'],
    ['constructor', 'UNKNOWN'],
  ])('the code %s is %s', async (code, kind) => {
    refuse(refusal('Already shipped.', code));
    const tasks = api.connect({ errorKinds: { ALREADY_SHIPPED: 'BUSINESS_RULE' } });
    const error = await failureOf(tasks.addTask({ title: 'a' }));
    expect(error).toMatchObject({ kind, code, message: 'Already shipped.', operation: 'addTask', status: 200 });
    expect(error.data).toBeUndefined();
  });

  test('a masked fault is SERVER, and a request that the server cannot validate is VALIDATION', async () => {
    const tasks = api.connect({ validation: 'off' });
    expect(await failureOf(tasks.addTask({}))).toMatchObject({ kind: 'VALIDATION', status: 400 });
    refuse(new Error('Internal detail'));
    expect(await failureOf(tasks.allTasks())).toMatchObject({ kind: 'SERVER' });
  });

  test.each([
    [401, { errors: [{ message: 'No.', extensions: { code: 'INTERNAL_SERVER_ERROR' } }] }, 'UNAUTHENTICATED'],
    [400, { errors: [{ message: 'No.', extensions: { code: 'FORBIDDEN' } }] }, 'FORBIDDEN'],
    [200, { data: { task: null }, errors: [{ message: 'No.', type: 'NOT_FOUND' }] }, 'NOT_FOUND'],
    [500, { data: { task: null } }, 'SERVER'],
    [502, '<html>Bad gateway</html>', 'SERVER'],
    [200, '<html>Sign in</html>', 'INVALID_RESPONSE'],
    [200, { data: null }, 'INVALID_RESPONSE'],
    [200, { data: {} }, 'INVALID_RESPONSE'],
  ])('status %s with %j is %s', async (status, body, kind) => {
    const fetch = () => new Response(typeof body === 'string' ? body : JSON.stringify(body), { status });
    expect(await failureOf(api.connect({ fetch, retry: false }).task({ id: '1' }))).toMatchObject({ kind, status });
  });

  test('a partial result fails, carries its data, is given on request and is never stored', async () => {
    const due = '2030-01-02T03:04:05.000Z';
    Object.assign(api.backend.tasks[0], { due, owner: () => Promise.reject(refusal('Not yours.', 'FORBIDDEN')) });
    const tasks = api.connect();
    const partial = { id: '1', due: new Date(due), owner: null };
    expect(await failureOf(tasks.task({ id: '1' }))).toMatchObject({ kind: 'FORBIDDEN', data: partial });
    const onPartial = jest.fn();
    expect(await tasks.task({ id: '1' }, { onPartial })).toMatchObject(partial);
    expect(onPartial.mock.calls).toMatchObject([[{ kind: 'FORBIDDEN', message: 'Not yours.' }]]);
    expect(await failureOf(tasks.task({ id: '1' }, { fetchPolicy: 'cache-only' }))).toMatchObject({
      code: 'CACHE_MISS',
    });
  });
});

test('the app’s links see and change requests, and see refusals as results', async () => {
  const seen: unknown[] = [];
  const link = new ApolloLink((operation, forward) => {
    const { headers, tenant } = operation.getContext();
    operation.setContext({ headers: { ...headers, 'X-Tenant': tenant } });
    return forward(operation).pipe(
      tap(({ errors }: FormattedExecutionResult) =>
        seen.push(headers.authorization, errors?.[0].message, operation.getContext()['response'].status),
      ),
    );
  });
  refuse(refusal('No.', 'CONFLICT'));
  const tasks = api.connect({ links: [link], auth: { token: 'abc' } });
  expect(await failureOf(tasks.allTasks({}, { context: { tenant: 't1' } }))).toMatchObject({ kind: 'CONFLICT' });
  expect(seen).toEqual(['Bearer abc', 'No.', 200]);
  expect(api.server.requests[0]?.headers.get('x-tenant')).toBe('t1');
});

test('the exported documents run on Apollo itself, through the same policies and cache', async () => {
  const tasks = api.connect({ auth: { token: 'abc' } });
  const apollo = api.app.apolloClientOf(tasks.$client, api.app.tasksSource);
  const query = gql`
    query Own {
      task(id: 3) {
        ...TaskTitle
      }
    }
    ${api.app.TaskTitleFragmentDoc}
  `;
  expect((await apollo.query({ query })).data).toMatchObject({ task: { title: 'Task 3' } });
  expect(api.server.requests[0]?.headers.get('authorization')).toBe('Bearer abc');
  await tasks.renameTask({ id: '3', title: 'New' });
  expect(apollo.readFragment({ id: 'Task:3', fragment: api.app.TaskTitleFragmentDoc })).toMatchObject({ title: 'New' });
  refuse(refusal('No.', 'CONFLICT'));
  expect(CombinedGraphQLErrors.is(await failureOf(apollo.query({ query: api.app.AllTasksDocument })))).toBe(true);
});

describe('a subscription', () => {
  const fast = { retry: { baseDelayMs: 1, maxDelayMs: 5 } };
  const listening = (count = 1) => until(() => api.backend.events.listenerCount('task') === count);
  const publish = (title: string, more = {}) =>
    api.backend.events.emit('task', { ...api.backend.tasks[0], title, ...more });
  const closed = () => until(() => api.server.sockets.clients.size === 0);

  function collect(tasks: Tasks, options?: object) {
    const items: Task[] = [];
    const read = async () => {
      for await (const item of tasks.taskChanged({}, options)) if (items.push(item) && item.title === 'last') break;
    };
    return {
      items,
      ended: read().then(
        () => 'ended',
        (error) => error,
      ),
    };
  }

  test('is authenticated, converted and stored, shares a socket, and closes it when the last reader leaves', async () => {
    const params: unknown[] = [];
    api.backend.onConnect = (given) => params.push(given) > 0;
    const tasks = api.connect({ auth: { token: () => Promise.resolve('abc') } });
    const watcher = await observe(api.app.watch(tasks, 'task', { id: '1' }));
    const controller = new AbortController();
    const [first, second] = [collect(tasks), collect(tasks, { signal: controller.signal })];
    await listening(2);
    expect(params).toEqual([{ authorization: 'Bearer abc', headers: { authorization: 'Bearer abc' } }]);
    controller.abort('enough');
    expect(await second.ended).toBe('enough');
    await listening(1);
    publish('last', { due: '2030-01-02T03:04:05Z' });
    expect(await first.ended).toBe('ended');
    await settle();
    expect([first.items[0].due, watcher.latest.title]).toEqual([new Date('2030-01-02T03:04:05Z'), 'last']);
    await closed();
  });

  test('reconnects as often as the connection is lost, while it works in between', async () => {
    const retries: unknown[] = [];
    const onEvent = (event: DataEvent) => event.type === 'retry' && retries.push(event.error.kind);
    const { items, ended } = collect(api.connect({ retry: { attempts: 2, baseDelayMs: 1 }, onEvent }));
    for (const [index, close] of (['terminate', 'close', 'terminate'] as const).entries()) {
      await listening();
      const [listener] = api.backend.events.listeners('task');
      publish('one');
      await until(() => items.length > index);
      for (const socket of api.server.sockets.clients) socket[close](1000);
      await until(() => api.backend.events.listeners('task')[0] !== listener);
    }
    await listening();
    publish('last');
    expect([await ended, retries]).toEqual(['ended', ['NETWORK', 'NETWORK', 'NETWORK']]);
  });

  test('opens each connection with the token that a link has at that time', async () => {
    const tokens: unknown[] = [];
    api.backend.onConnect = ({ authorization }) => tokens.push(authorization) > 1;
    let version = 1;
    const link = new SetContextLink(async () => ({ headers: { authorization: `t${version}` } }));
    const { ended } = collect(api.connect({ ...fast, links: [link], auth: { refresh: () => version++ } }));
    await listening();
    const [listener] = api.backend.events.listeners('task');
    version++;
    for (const socket of api.server.sockets.clients) socket.terminate();
    await until(() => ![listener, undefined].includes(api.backend.events.listeners('task')[0]));
    publish('last');
    expect([await ended, tokens]).toEqual(['ended', ['t1', 't2', 't3']]);
  });

  test("resolves a relative address against the page's <base href>", async () => {
    const page = {
      location: new URL('orders/7', api.server.url),
      document: { baseURI: new URL('/', api.server.url).href },
    };
    const paths: unknown[] = [];
    api.server.sockets.on('connection', (_socket, request) => paths.push(request.url));
    Object.assign(globalThis, page);
    try {
      const { ended } = collect(api.connect({ baseUrl: 'graphql' }));
      await listening();
      publish('last');
      expect([await ended, paths]).toEqual(['ended', ['/graphql']]);
    } finally {
      for (const name of Object.keys(page)) Reflect.deleteProperty(globalThis, name);
    }
  });

  test('gives up on a server that is gone', async () => {
    const tasks = api.connect(fast);
    await api.server.close();
    expect(await collect(tasks).ended).toMatchObject({ kind: 'NETWORK' });
  });

  test('refreshes a refused token, each time it expires, but not in a loop', async () => {
    let [token, valid] = [0, 1];
    api.backend.onConnect = ({ authorization }) => authorization === `Bearer t${valid}`;
    const { items, ended } = collect(
      api.connect({ ...fast, auth: { token: () => `t${token}`, refresh: () => token++ } }),
    );
    for (const next of [2, 99]) {
      await until(() => token === valid && api.backend.events.listenerCount('task') === 1);
      const { length } = items;
      publish('one');
      await until(() => items.length > length);
      valid = next;
      for (const socket of api.server.sockets.clients) socket.close(4401);
      await until(() => token > length + 1);
    }
    expect(await ended).toMatchObject({ kind: 'UNAUTHENTICATED' });
    expect(token).toBe(3);
    await closed();
  });

  test('fails with the server’s refusal, and on a partial event', async () => {
    const { ended } = collect(api.connect());
    await listening();
    publish('one', { owner: () => Promise.reject(refusal('Not yours.', 'FORBIDDEN')) });
    expect(await ended).toMatchObject({ kind: 'FORBIDDEN', data: { title: 'one' } });
    refuse(refusal('No such task.', 'NOT_FOUND'));
    expect(await collect(api.connect()).ended).toMatchObject({ kind: 'NOT_FOUND', message: 'No such task.' });
    await closed();
  });

  test('counts a socket that answers no ping as lost', async () => {
    const { ended } = collect(api.connect({ subscriptions: { keepAliveMs: 200, reconnect: false } }));
    await until(() => api.server.sockets.clients.size === 1);
    await Promise.race([listening(), ended]);
    for (const socket of api.server.sockets.clients) socket.pause();
    expect(await ended).toMatchObject({ kind: 'NETWORK' });
  });

  test('ends at sign-out', async () => {
    const tasks = api.connect();
    const { ended } = collect(tasks);
    await listening();
    await tasks.$client.clear();
    expect(await ended).toBe('ended');
    await closed();
  });
});
