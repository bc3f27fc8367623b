// Carries changes to a transport's normalised cache over into the queries that hold the same entities.
import type { Query, QueryKey } from '@tanstack/query-core';
import { callMethodWith } from '../core/repository/invoke.js';
import type { MethodCall } from '../core/repository/repository.js';
import type { OperationCall } from '../core/repository/operation-call.js';
import { type Change, changeServerData } from './optimistic-updates.js';
import type { QueryClient } from './query-client.js';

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

interface Subscription {
  stop(): void;
  /** Applies the latest change to the query's data. */
  latest?: Change;
}

type SubscriptionsByPage = Map<string | undefined, Subscription>;

const subscriptions = /* @__PURE__ */ new WeakMap<Query, SubscriptionsByPage>();
const listenedTo = /* @__PURE__ */ new WeakSet<QueryClient>();

export function receivesEntityUpdates(query: Query): boolean {
  return subscriptions.get(query)?.has(undefined) ?? false;
}

/** Keeps one reply of a query current, where its transport has a normalised cache. */
export function startEntityUpdates(client: QueryClient, queryKey: QueryKey, reply: Reply): void {
  const { call, operationCall, sent, page } = reply;
  const query = client.getQueryCache().get(client.defaultQueryOptions({ queryKey }).queryHash);
  if (!query) return;
  if (page === undefined) stopEntityUpdates(query);
  const [prepared, transport] = call.repository.$client.prepare(
    operationCall.binding.operation,
    operationCall.args,
    operationCall.options,
  );
  if (!transport.follow || operationCall.binding.conversion) return;

  let changeCount = 0;
  const update = async (changed: unknown): Promise<void> => {
    const changeNumber = ++changeCount;
    const result = await callMethodWith(call, () => Promise.resolve(changed));
    if (changeNumber !== changeCount || subscriptions.get(query)?.get(page) !== subscription) return;
    subscription.latest = (data) => reply.replace(data, result);
    changeServerData(client, query, subscription.latest);
  };
  // Where the method fails on the changed data, a fresh read brings that failure into the query.
  const reread = (): Promise<void> => client.invalidateQueries({ queryKey, exact: true });
  const subscription: Subscription = {
    stop: transport.follow(prepared, sent, (changed) => void update(changed).catch(reread)),
  };

  const byPage: SubscriptionsByPage = subscriptions.get(query) ?? new Map();
  byPage.get(page)?.stop();
  subscriptions.set(query, byPage.set(page, subscription));
  listenToCache(client);
}

export function stopEntityUpdates(query: Query): void {
  subscriptions.get(query)?.forEach((subscription) => subscription.stop());
  subscriptions.delete(query);
}

function listenToCache(client: QueryClient): void {
  if (listenedTo.has(client)) return;
  listenedTo.add(client);
  client.getQueryCache().subscribe((event) => {
    const query = event.query as Query;
    if (event.type === 'removed') stopEntityUpdates(query);
    if (event.type !== 'updated' || event.action.type !== 'success' || event.action.manual) return;
    // A fetch of one more page brings back the other pages as they were when it began.
    subscriptions.get(query)?.forEach(({ latest }) => latest && changeServerData(client, query, latest));
  });
}
