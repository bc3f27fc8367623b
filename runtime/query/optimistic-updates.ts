// Optimistic changes lie over a query's data as layers, so that one can be taken back while others are pending.
import type { Query, QueryClient } from '@tanstack/query-core';

export type Change = (data: unknown) => unknown;

interface Layer {
  readonly owner: object;
  readonly change: Change;
  /** The data under it has changed since, and may already hold what it stands for. */
  overtaken: boolean;
}

interface Stack {
  base: unknown;
  layers: Layer[];
  shown: unknown;
  writing: boolean;
  stopListening(): void;
}

const stacks = /* @__PURE__ */ new WeakMap<Query, Stack>();

export function hasLayers(query: Query): boolean {
  return stacks.has(query);
}

export function addLayer(client: QueryClient, query: Query, owner: object, change: Change): void {
  if (query.state.data === undefined) return;
  // A reply that is on its way predates the change.
  void query.cancel({ revert: true });
  const stack = stacks.get(query) ?? openStack(client, query);
  stack.layers.push({ owner, change, overtaken: false });
  show(client, query, stack);
}

/** @param keep Whether the change came true, and is to stay until the query is read again. */
export function removeLayers(client: QueryClient, query: Query, owner: object, keep: boolean): void {
  const stack = stacks.get(query);
  if (!stack) return;
  const kept = stack.layers.filter((layer) => keep && layer.owner === owner && !layer.overtaken);
  stack.base = applied(kept, stack.base);
  stack.layers = stack.layers.filter((layer) => layer.owner !== owner);
  show(client, query, stack);
  if (stack.layers.length === 0) closeStack(query, stack);
}

/** Changes what the server is known to have, underneath any layers. */
export function changeBase(client: QueryClient, query: Query, change: Change): void {
  const stack = stacks.get(query);
  if (stack) rebase(client, query, stack, change(stack.base));
  else if (query.state.data !== undefined) write(client, query, change(query.state.data));
}

function openStack(client: QueryClient, query: Query): Stack {
  const { data } = query.state;
  const stopListening = client.getQueryCache().subscribe((event) => {
    if (event.query !== query || stack.writing) return;
    // After a reset, as at sign-out, a rollback must not bring the old data back.
    if (event.type === 'removed' || query.state.data === undefined) closeStack(query, stack);
    else if (query.state.data !== stack.shown) rebase(client, query, stack, query.state.data);
  });
  const stack: Stack = { base: data, layers: [], shown: data, writing: false, stopListening };
  stacks.set(query, stack);
  return stack;
}

function closeStack(query: Query, stack: Stack): void {
  stack.stopListening();
  stacks.delete(query);
}

function rebase(client: QueryClient, query: Query, stack: Stack, base: unknown): void {
  stack.base = base;
  for (const layer of stack.layers) layer.overtaken = true;
  show(client, query, stack);
}

function applied(layers: readonly Layer[], base: unknown): unknown {
  return layers.reduce((data, { change }) => change(data), base);
}

function show(client: QueryClient, query: Query, stack: Stack): void {
  stack.writing = true;
  try {
    write(client, query, applied(stack.layers, stack.base));
    stack.shown = query.state.data;
  } finally {
    stack.writing = false;
  }
}

/** Leaves the query as stale as it was, since nothing has been read. */
function write(client: QueryClient, query: Query, data: unknown): void {
  const { isInvalidated, dataUpdatedAt } = query.state;
  client.setQueryData(query.queryKey, data, { updatedAt: dataUpdatedAt });
  if (isInvalidated) query.invalidate();
}
