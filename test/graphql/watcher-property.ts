import type { ApolloCache } from '@apollo/client';
import { generateLibrary } from '../support/library.js';
import {
  type ConnectionArgs,
  connectionOf,
  HeldServer,
  idsOf,
  type List,
  type OffsetArgs,
  range,
  rowsOf,
} from './held-server.js';

const SCHEMA = `
  type Row { id: ID!, version: Int! }
  type RowEdge { cursor: String!, node: Row! }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
  type RowConnection { edges: [RowEdge!]!, pageInfo: PageInfo! }
  type Query {
    byCursor(first: Int, after: String): RowConnection!
    byOffset(limit: Int!, offset: Int): [Row!]!
    byPage(page: Int = 1, perPage: Int!): [Row!]!
    byLastId(limit: Int!, startingAfter: ID): [Row!]!
    byIds(ids: [ID!]!): [Row!]!
  }
  type Mutation { touch(id: ID!): Row!, remove(id: ID!): Boolean! }`;

export const generateRows = (framework: string) =>
  generateLibrary({
    files: { 'rows.graphql': SCHEMA },
    config: {
      version: 2,
      framework,
      sources: { api: { schema: 'rows.graphql' } },
      repositories: { rows: { from: 'api', select: ['operation:*'] } },
    },
  });

/** A watcher, or whatever a framework makes of one. */
export interface Watching {
  fetchMore(): Promise<unknown>;
  refetch(): unknown;
}

export interface Subject {
  call(method: string, args: object, options?: object): Promise<unknown>;
  watch(method: string, args: object, options: object, show: (value: unknown) => void): Watching;
  /** Lets a framework run its effects. */
  flush?(): void;
}

interface Row {
  id: string;
  version: number;
}

interface Read {
  method: string;
  args: Record<string, unknown>;
  size: number;
}

/** What a test knows of one of its watchers. */
interface WatcherState extends Read {
  name: string;
  pages: number;
  /** The newest that it has shown of each row. */
  versions: Map<string, number>;
  handle?: Watching;
  latest?: List<Row>;
  isFetching?: boolean;
}

type Connect = (fetch: HeldServer['fetch']) => Subject;

/** Mulberry32. */
function randomOf(seed: number) {
  return (below: number): number => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
}

/**
 * Makes random reads, writes and watchers, whose answers arrive in a random order. No watcher may ever go back to an
 * older value, show a deleted row or outgrow its own pages. Once all is quiet, each must show what the plain call gives.
 * Set WATCHER_SEEDS to try others, such as 100-500.
 */
export async function checkWatchers(seeds: number, connect: Connect): Promise<void> {
  const failures: string[][] = [];
  const [last, first = 1] = String(process.env['WATCHER_SEEDS'] ?? seeds)
    .split('-')
    .map(Number)
    .reverse();
  for (const seed of range(first, last!)) {
    const { faults, log } = await runSeed(seed, connect);
    if (faults.length > 0) failures.push([`Seed ${seed}: ${faults[0]}`, ...log]);
  }
  if (failures[0]) throw new Error([...failures.slice(1).map(([fault]) => fault), ...failures[0]].join('\n'));
}

async function runSeed(seed: number, connect: Connect) {
  const random = randomOf(seed);
  const pick = <Item>(items: Item[]): Item => items[random(items.length)]!;
  let rows = range(1, 24).map((id) => ({ id, version: 0 }));
  const server = new HeldServer(SCHEMA, {
    byCursor: (args: ConnectionArgs) => connectionOf(rows, args),
    byOffset: ({ limit, offset = 0 }: OffsetArgs) => rows.slice(offset, offset + limit),
    byPage: ({ page, perPage }: { page: number; perPage: number }) => rows.slice((page - 1) * perPage, page * perPage),
    byLastId: ({ limit, startingAfter }: { limit: number; startingAfter?: string }) =>
      connectionOf(rows, { first: limit, after: startingAfter }).nodes,
    byIds: ({ ids }: { ids: string[] }) => rows.filter(({ id }) => ids.includes(String(id))),
    touch({ id }: { id: string }) {
      const row = rows.find((each) => each.id === Number(id))!;
      return Object.assign(row, { version: row.version + 1 });
    },
    remove: ({ id }: { id: string }) => Boolean((rows = rows.filter((row) => row.id !== Number(id)))),
  });
  const { call, watch, flush } = connect(server.fetch);

  const methods = [pick(['byCursor', 'byOffset', 'byPage', 'byLastId']), pick(['byCursor', 'byOffset', 'byIds'])];
  const randomRead = (): Read => {
    const method = pick(methods);
    const [size, after] = [pick([0, 2, 3, 3, 5]), pick([undefined, undefined, 3])];
    const args = {
      byCursor: { first: size, after: after?.toString() },
      byOffset: { limit: size, offset: after },
      byPage: { perPage: size },
      byLastId: { limit: size, startingAfter: after },
      byIds: { ids: range(1, size).map(String) },
    }[method]!;
    return { method, args, size };
  };

  const log: string[] = [];
  const faults: string[] = [];
  const pending: Promise<unknown>[] = [];
  const removing = new Set<number>();
  const removed = new Set<number>();
  const watchers: WatcherState[] = [];
  const startWatcher = () => {
    const watcher: WatcherState = {
      ...randomRead(),
      name: `watcher ${watchers.length}`,
      pages: 1,
      versions: new Map(),
    };
    const fetchPolicy = pick(['cache-and-network', 'cache-first', 'network-only']);
    watcher.handle = watch(watcher.method, watcher.args, { fetchPolicy }, (value) => {
      watcher.latest = value as List<Row>;
      const ids = idsOf(watcher.latest);
      const fault = (what: string) => faults.push(`${watcher.name} ${what} in ${ids} at step ${log.length}`);
      if (ids.length > watcher.size * watcher.pages) fault('has outgrown its pages');
      if (ids.some((id) => removed.has(id))) fault('has a deleted row');
      if (new Set(ids).size < ids.length) fault('has a row twice');
      for (const { id, version } of rowsOf(watcher.latest)) {
        if (version < (watcher.versions.get(id) ?? 0)) fault(`has gone back on row ${id}`);
        watcher.versions.set(id, version);
      }
    });
    watchers.push(watcher);
    return [watcher.name, watcher.method, watcher.args, fetchPolicy];
  };
  const someRow = () => pick(rows.slice(0, 10).filter(({ id }) => !removing.has(id))).id;
  const answer = () => server.held.splice(random(server.held.length || 1), 1)[0]?.();
  const steps: Record<string, () => unknown> = {
    watch: startWatcher,
    read() {
      const { method, args } = randomRead();
      pending.push(call(method, args));
      return [method, args];
    },
    touch() {
      const id = someRow();
      pending.push(call('touch', { id }));
      return id;
    },
    remove() {
      const id = someRow();
      const update = (cache: ApolloCache) => cache.evict({ id: `Row:${id}` });
      removing.add(id);
      pending.push(call('remove', { id }, { update }).then(() => setImmediate(() => removed.add(id))));
      return id;
    },
    fetchMore() {
      const watcher = pick(watchers);
      if (watcher.method === 'byIds' || !watcher.latest || watcher.isFetching) return 'nothing';
      watcher.pages++;
      watcher.isFetching = true;
      pending.push(watcher.handle!.fetchMore().then(() => (watcher.isFetching = false)));
      return watcher.name;
    },
    refetch() {
      const watcher = pick(watchers);
      if (watcher.latest) watcher.handle!.refetch();
      return watcher.name;
    },
    answer,
  };
  const kinds = ['watch', 'read', 'read', 'touch', 'touch', 'fetchMore', 'fetchMore', 'fetchMore', 'refetch'];
  kinds.push(...Array<string>(12).fill('answer'), ...(seed % 2 ? ['remove'] : []));
  const idle = async () => {
    flush?.();
    await server.idle();
    flush?.();
  };

  server.isHolding = true;
  for (const kind of ['watch', ...range(1, 45).map(() => pick(kinds))]) {
    log.push(`${log.length + 1} ${kind} ${JSON.stringify(steps[kind]!()) ?? ''}`);
    await idle();
  }
  for (let answers = 0; server.held.length > 0; answers++) {
    if (answers > 500) throw new Error(`Seed ${seed} never comes to rest.`);
    answer();
    await idle();
  }
  await Promise.all(pending);

  server.isHolding = false;
  for (const { name, method, args, size, pages, latest } of watchers) {
    const sizeKey = ['first', 'limit', 'perPage'].find((key) => key in args);
    const longer = sizeKey ? { ...args, [sizeKey]: size * pages } : args;
    const plain = (await call(method, longer, { fetchPolicy: 'no-cache' })) as List<Row>;
    const [shown, expected] = [rowsOf(latest!), rowsOf(plain)];
    // Until it is read again, a list is shorter by its deleted rows, and one from an offset misses those before it.
    const mayHaveMoved = args.offset && removed.size > 0;
    const current = mayHaveMoved ? rows.filter(({ id }) => idsOf(latest!).includes(id)) : expected;
    const text = (list: { id: string | number; version: number }[]) =>
      list.map(({ id, version }) => `${id}v${version}`).join();
    if (text(shown) !== text(current.slice(0, shown.length)) || shown.length < expected.length - removed.size)
      faults.push(`${name} shows ${text(shown)}, and the plain call ${text(expected)}`);
    if (pages === 1 && removed.size === 0) expect(latest).toEqual(plain);
  }
  return { faults, log };
}
