// Carries changes to a transport's normalised cache over into the queries that hold the same entities.
import type { Query, QueryClient, QueryKey } from '@tanstack/query-core';
import { callMethodWith } from '../core/repository/invoke.js';
import type { MethodCall } from '../core/repository/repository.js';
import type { OperationCall } from '../core/repository/operation-call.js';
import { type Change, changeBase } from './optimistic-updates.js';

/** One reply in a query: all of it, or one of its pages. */
export interface Reply {
  readonly call: MethodCall;
  readonly operationCall: OperationCall;
  readonly sent: unknown;
  /** Tells a query's pages apart. The first has none, and replaces them all. */
  readonly page?: string | undefined;
  /** Puts a newer result of the method in this reply's place. */
  replace(data: unknown, result: unknown): unknown;
}

interface Follower {
  stop(): void;
  latest?: Change;
}

type Followers = Map<string | undefined, Follower>;

const followed = /* @__PURE__ */ new WeakMap<Query, Followers>();
const observed = /* @__PURE__ */ new WeakSet<QueryClient>();

export function isFollowed(query: Query): boolean {
  return followed.get(query)?.has(undefined) ?? false;
}

export function follow(client: QueryClient, queryKey: QueryKey, reply: Reply): void {
  const { call, operationCall, sent, page } = reply;
  const query = client.getQueryCache().get(client.defaultQueryOptions({ queryKey }).queryHash);
  if (!query) return;
  if (page === undefined) stopFollowing(query);
  const [prepared, transport] = call.repository.$client.prepare(
    operationCall.binding.operation,
    operationCall.args,
    operationCall.options,
  );
  if (!transport.follow) return;

  let changes = 0;
  const update = async (changed: unknown): Promise<void> => {
    const turn = ++changes;
    const result = await callMethodWith(call, () => Promise.resolve(changed));
    if (turn !== changes || followed.get(query)?.get(page) !== follower) return;
    follower.latest = (data) => reply.replace(data, result);
    changeBase(client, query, follower.latest);
  };
  // Where the method fails on the changed data, a fresh read brings that failure into the query.
  const reread = (): Promise<void> => client.invalidateQueries({ queryKey, exact: true });
  const follower: Follower = {
    stop: transport.follow(prepared, sent, (changed) => void update(changed).catch(reread)),
  };

  const followers: Followers = followed.get(query) ?? new Map();
  followers.get(page)?.stop();
  followed.set(query, followers.set(page, follower));
  observe(client);
}

function stopFollowing(query: Query): void {
  followed.get(query)?.forEach((follower) => follower.stop());
  followed.delete(query);
}

function observe(client: QueryClient): void {
  if (observed.has(client)) return;
  observed.add(client);
  client.getQueryCache().subscribe((event) => {
    const query = event.query as Query;
    if (event.type === 'removed') stopFollowing(query);
    if (event.type !== 'updated' || event.action.type !== 'success' || event.action.manual) return;
    // A fetch of one more page brings back the other pages as they were when it began.
    followed.get(query)?.forEach(({ latest }) => latest && changeBase(client, query, latest));
  });
}
