// A query shows the server's data with each pending update applied in turn, so that any one of them can be rolled back.
import type { Query } from '@tanstack/query-core';
import type { QueryClient } from './query-client.js';

export type Change = (data: unknown) => unknown;

interface OptimisticUpdate {
  readonly owner: object;
  readonly change: Change;
  /** The server's data has changed since, and may already hold what it stands for. */
  mayBeIncluded: boolean;
}

interface OptimisticState {
  serverData: unknown;
  updates: OptimisticUpdate[];
  shownData: unknown;
  isWriting: boolean;
  stopListening(): void;
}

const states = /* @__PURE__ */ new WeakMap<Query, OptimisticState>();

export function hasOptimisticUpdates(query: Query): boolean {
  return states.has(query);
}

export function addOptimisticUpdate(client: QueryClient, query: Query, owner: object, change: Change): void {
  if (query.state.data === undefined) return;
  // A reply that is on its way predates the change.
  void query.cancel({ revert: true });
  const state = states.get(query) ?? createState(client, query);
  state.updates.push({ owner, change, mayBeIncluded: false });
  show(client, query, state);
}

/** @param keep Whether the change came true, and is to stay until the query is read again. */
export function settleOptimisticUpdates(client: QueryClient, query: Query, owner: object, keep: boolean): void {
  const state = states.get(query);
  if (!state) return;
  const kept = state.updates.filter((update) => keep && update.owner === owner && !update.mayBeIncluded);
  state.serverData = applied(kept, state.serverData);
  state.updates = state.updates.filter((update) => update.owner !== owner);
  show(client, query, state);
  if (state.updates.length === 0) deleteState(query, state);
}

/** Changes what the server is known to have, and applies the pending updates to that. */
export function changeServerData(client: QueryClient, query: Query, change: Change): void {
  const state = states.get(query);
  if (state) setServerData(client, query, state, change(state.serverData));
  else if (query.state.data !== undefined) write(client, query, change(query.state.data));
}

function createState(client: QueryClient, query: Query): OptimisticState {
  const { data } = query.state;
  const stopListening = client.getQueryCache().subscribe((event) => {
    if (event.query !== query || state.isWriting) return;
    // After a reset, as at sign-out, a rollback must not bring the old data back.
    if (event.type === 'removed' || query.state.data === undefined) deleteState(query, state);
    else if (query.state.data !== state.shownData) setServerData(client, query, state, query.state.data);
  });
  const state: OptimisticState = { serverData: data, updates: [], shownData: data, isWriting: false, stopListening };
  states.set(query, state);
  return state;
}

function deleteState(query: Query, state: OptimisticState): void {
  state.stopListening();
  states.delete(query);
}

function setServerData(client: QueryClient, query: Query, state: OptimisticState, serverData: unknown): void {
  state.serverData = serverData;
  for (const update of state.updates) update.mayBeIncluded = true;
  show(client, query, state);
}

function applied(updates: readonly OptimisticUpdate[], serverData: unknown): unknown {
  return updates.reduce((data, { change }) => change(data), serverData);
}

function show(client: QueryClient, query: Query, state: OptimisticState): void {
  state.isWriting = true;
  try {
    write(client, query, applied(state.updates, state.serverData));
    state.shownData = query.state.data;
  } finally {
    state.isWriting = false;
  }
}

/** Leaves the query as stale as it was, since nothing has been read. */
function write(client: QueryClient, query: Query, data: unknown): void {
  const { isInvalidated, dataUpdatedAt } = query.state;
  client.setQueryData(query.queryKey, data, { updatedAt: dataUpdatedAt });
  if (isInvalidated) query.invalidate();
}
