import type { Query } from '@tanstack/query-core';
import type { DataClient, Invalidation } from '../core/client.js';
import { receivesEntityUpdates } from './entity-updates.js';
import { readsSource } from './keys.js';
import { hasOptimisticUpdates } from './optimistic-updates.js';
import type { QueryClient } from './query-client.js';

/** For each query that is being refetched: whether a later invalidation asks for one more refetch. */
const refetches = /* @__PURE__ */ new WeakMap<Query, { isOutdated: boolean }>();

/**
 * As `invalidateQueries`, but a refetch that it began is left to finish and is then repeated. Cancelling it at each
 * write would give no result for as long as writes keep coming.
 */
export function invalidate(queryClient: QueryClient, queries: Iterable<Query>): void {
  for (const query of queries) {
    query.invalidate();
    const running = refetches.get(query);
    if (running) running.isOutdated = true;
    else if (query.isActive()) void refetchUntilCurrent(queryClient, query);
  }
}

async function refetchUntilCurrent(queryClient: QueryClient, query: Query): Promise<void> {
  const refetch = { isOutdated: true };
  refetches.set(query, refetch);
  // A query that still shows an optimistic update is refetched when that write ends.
  while (refetch.isOutdated && !hasOptimisticUpdates(query)) {
    // TanStack joins a first fetch and does not restart it, though its reply may be from before the write.
    refetch.isOutdated = query.state.data === undefined && query.state.fetchStatus === 'fetching';
    await queryClient.invalidateQueries({ predicate: (other) => other === query });
  }
  if (refetch.isOutdated) query.invalidate();
  refetches.delete(query);
}

/** The queries, of those given, that a client's invalidation makes stale. */
export function staleAfter({ source, reason, operation }: Invalidation, client: DataClient, queries: Query[]): Query[] {
  const ofSource = queries.filter((query) => readsSource(query, source));
  if (reason === 'invalidate') return ofSource;
  const hasNormalisedCache = operation && client.prepare(operation)[1].follow;
  // Data that came from a server render is not in the transport's cache, so only a fresh read can show the write.
  return hasNormalisedCache ? ofSource.filter((query) => !receivesEntityUpdates(query)) : [];
}
