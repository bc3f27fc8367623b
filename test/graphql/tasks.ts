/* eslint-disable @typescript-eslint/no-explicit-any -- generated code has no types until it exists */
import { EventEmitter, on } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GraphQLError } from 'graphql';
import { generateLibrary, type Library } from '../support/library.js';
import { startYoga, type Yoga } from './yoga.js';

const read = (name: string) => readFileSync(join(__dirname, 'api', name), 'utf8');

export const refusal = (message: string, code?: string, more?: object) =>
  new GraphQLError(message, { extensions: { code, ...more } });

const newTask = (id: number, title = `Task ${id}`): any => ({
  id: String(id),
  title,
  due: null,
  views: null,
  labels: ['a'],
  steps: [{ text: 'one', done: false }],
  owner: { ownerId: 'o1', name: 'Owner' },
});

/** The server's data, and the points at which a test can step in. */
class Backend {
  tasks = [1, 2, 3, 4, 5].map((id) => newTask(id));
  readonly events = new EventEmitter();
  /** Runs after a read has its answer, and before a write is made. */
  gate: (field: string, args: any) => unknown = () => undefined;
  onConnect: (params: any) => boolean = () => true;

  prepend(id: number) {
    this.tasks.unshift(newTask(id));
  }

  resolvers() {
    const after = (id?: string) => this.tasks.findIndex((task) => task.id === id) + 1;
    const range = (from: number, to: number) => {
      const items = this.tasks.slice(Math.max(from, 0), to);
      const pageInfo = {
        hasNextPage: to < this.tasks.length,
        hasPreviousPage: from > 0,
        startCursor: items[0]?.id,
        endCursor: items.at(-1)?.id,
      };
      const edges = items.map((node) => ({ node, cursor: node.id }));
      return { items, nodes: items, edges, pageInfo, totalCount: this.tasks.length };
    };
    const from = (start: number, size: number) => range(start, start + size);
    const reads: Record<string, (args: any) => unknown> = {
      task: ({ id }) => ({ ...(this.tasks.find((task) => task.id === id) ?? newTask(id)) }),
      allTasks: () => this.tasks,
      relay: ({ first, last, before, ...args }) =>
        last ? from((before ? after(before) - 1 : this.tasks.length) - last, last) : from(after(args.after), first),
      byCursor: ({ cursor, limit }) => from(after(cursor), limit),
      byOffset: ({ paging }) => from(paging?.offset ?? 0, paging?.limit ?? 2).items,
      byPage: ({ page, perPage }) => from((page - 1) * perPage, perPage).items,
      byUnsizedPage: ({ page }) => from((page - 1) * 2, 2).items,
      byLastId: ({ startingAfter, limit }) => from(after(startingAfter), limit).items,
      dueAfter: ({ time, views }) => [{ ...newTask(9), due: time, views }],
    };
    const writes: Record<string, (args: any) => unknown> = {
      renameTask: ({ id, title }) => Object.assign(this.tasks[after(id) - 1], { title }),
      addTask: ({ title }) => this.tasks[this.tasks.push(newTask(this.tasks.length + 1, title)) - 1],
      attach: ({ cover, attachment }) =>
        [cover, ...(attachment?.files ?? [])].filter(Boolean).map(async (file) => `${file.name}: ${await file.text()}`),
    };
    const each = (fields: typeof reads, run: (name: string, args: any, resolve: () => unknown) => unknown) =>
      Object.fromEntries(
        Object.entries(fields).map(([name, resolve]) => [
          name,
          (_: unknown, args: any) => run(name, args, () => resolve(args)),
        ]),
      );
    return {
      Reads: each(reads, async (name, args, resolve) => {
        const answer = resolve();
        await this.gate(name, args);
        return answer;
      }),
      Writes: each(writes, async (name, args, resolve) => {
        await this.gate(name, args);
        return resolve();
      }),
      Events: {
        taskChanged: {
          subscribe: async (_: unknown, args: any) => {
            await this.gate('taskChanged', args);
            return on(this.events, 'task');
          },
          resolve: ([task]: any[]) => task,
        },
      },
    };
  }
}

export interface TasksApp {
  library: Library;
  /** The library's exports, and its contracts. */
  app: any;
  backend: Backend;
  server: Yoga;
  /** A repository with a client of its own. */
  connect(options?: object): any;
}

/** One library for the file, and a fresh server for each test, which must leave the console silent. */
export function useTasks(): TasksApp {
  const clients: any[] = [];
  let complaints: jest.SpyInstance[];
  const state = {
    connect(options = {}) {
      const client = state.app.createDataClient({ sources: { tasks: { baseUrl: state.server.url, ...options } } });
      clients.push(client);
      return new state.app.TasksRepository(client);
    },
  } as TasksApp;

  beforeAll(async () => {
    const scalars = { DateTime: 'Date', BigInt: 'bigint', Upload: 'File' };
    state.library = await generateLibrary({
      files: { 'tasks.graphql': read('tasks.graphql'), 'app/operations.ts': read('operations.ts') },
      config: {
        sources: { tasks: { schema: 'tasks.graphql', documents: ['**/*.{ts,graphql}'], scalars } },
        repositories: { tasks: { from: 'tasks', select: ['operation:*'] } },
      },
    });
    state.app = state.library.load('src/index.ts', 'src/lib/contracts/tasks/index.ts');
  });
  beforeEach(async () => {
    const backend = (state.backend = new Backend());
    state.server = await startYoga(read('tasks.graphql'), backend.resolvers(), {
      onConnect: ({ connectionParams }) => backend.onConnect(connectionParams),
    });
    complaints = [jest.spyOn(console, 'warn'), jest.spyOn(console, 'error')];
  });
  afterEach(async () => {
    await Promise.all(clients.splice(0).map((client) => client.dispose()));
    await state.server.close();
    const calls = complaints.flatMap((spy) => spy.mock.calls);
    jest.restoreAllMocks();
    expect(calls).toEqual([]);
  });
  return state;
}

/** Holds one field's resolver until it is released. */
export function hold({ backend }: TasksApp, field: string) {
  const held = { reached: false, release: () => {}, refuse: (error: Error): void => void error };
  const gate = new Promise<void>((resolve, reject) => Object.assign(held, { release: resolve, refuse: reject }));
  backend.gate = (name) => {
    if (name !== field || held.reached) return undefined;
    held.reached = true;
    return gate;
  };
  return held;
}
