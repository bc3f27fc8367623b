import { EventEmitter, on } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GraphQLError } from 'graphql';
import type { DataClient } from '../../runtime/index.js';
import type { ContractExports, IndexExports, Method, Repository, StreamMethod } from '../support/exports.js';
import { generateLibrary, type Library } from '../support/library.js';
import { startYoga, type Yoga } from './yoga.js';

const read = (name: string) => readFileSync(join(__dirname, 'api', name), 'utf8');

export const refusal = (message: string, code?: string, more?: object) =>
  new GraphQLError(message, { extensions: { code, ...more } });

export interface Task {
  id: string;
  title: string;
  due: Date | null;
  views: bigint | null;
  labels: string[];
  steps: { text: string; done: boolean }[];
  owner: { ownerId: string; name: string };
}

export interface TaskConnection {
  nodes: Task[];
  edges: { node: Task }[];
  pageInfo: object;
}

export type TaskList = Task[] | TaskConnection | { items: Task[] };

export type PagedMethod = 'relay' | 'byCursor' | 'byOffset' | 'byPage' | 'byUnsizedPage' | 'byLastId';

export type Tasks = Repository<
  Record<Exclude<PagedMethod, 'relay'>, Method<TaskList>> & {
    task: Method<Task>;
    allTasks: Method<Task[]>;
    relay: Method<TaskConnection>;
    board: Method<{ one: Task; allTasks: Task[] }>;
    taskChanged: StreamMethod<Task>;
  }
>;

/** The arguments of all fields. Each resolver reads its own. */
interface Args {
  id: string;
  title: string;
  first: number;
  last?: number;
  after?: string;
  before?: string;
  cursor?: string;
  startingAfter?: string;
  limit: number;
  paging?: { offset?: number; limit?: number };
  page: number;
  perPage: number;
  time: string;
  views: string;
  cover: File;
  attachment?: { files: File[] };
}

const newTask = (id: number | string, title = `Task ${id}`): Task => ({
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
  gate: (field: string, args: Args) => unknown = () => undefined;
  onConnect: (params: Record<string, unknown>) => boolean = () => true;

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
    const reads: Record<string, (args: Args) => unknown> = {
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
    const writes: Record<string, (args: Args) => unknown> = {
      renameTask: ({ id, title }) => Object.assign(this.tasks[after(id) - 1], { title }),
      addTask: ({ title }) => this.tasks[this.tasks.push(newTask(this.tasks.length + 1, title)) - 1],
      attach: ({ cover, attachment }) =>
        [cover, ...(attachment?.files ?? [])].filter(Boolean).map(async (file) => `${file.name}: ${await file.text()}`),
    };
    const each = (fields: typeof reads, run: (name: string, args: Args, resolve: () => unknown) => unknown) =>
      Object.fromEntries(
        Object.entries(fields).map(([name, resolve]) => [
          name,
          (_: unknown, args: Args) => run(name, args, () => resolve(args)),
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
          subscribe: async (_: unknown, args: Args) => {
            await this.gate('taskChanged', args);
            return on(this.events, 'task');
          },
          resolve: ([task]: Task[]) => task,
        },
      },
    };
  }
}

export interface TasksApp {
  library: Library;
  /** The library's exports, and its contracts. */
  app: IndexExports<Tasks> & ContractExports;
  backend: Backend;
  server: Yoga;
  /** A repository with a client of its own. */
  connect(options?: object): Tasks;
}

/** One library for the file, and a fresh server for each test, which must leave the console silent. */
export function useTasks(): TasksApp {
  const clients: DataClient[] = [];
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
      onConnect: ({ connectionParams = {} }) => backend.onConnect(connectionParams),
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
