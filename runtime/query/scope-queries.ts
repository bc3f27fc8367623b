import type { Query } from '@tanstack/query-core';
import { stopEntityUpdates } from './entity-updates.js';
import type { QueryClient } from './query-client.js';

/** The queries whose keys begin with one scope, and the means to drop a user's data from them for good. */
export class ScopeQueries {
  /** The data that was hydrated for the current user, each by its time and its query. */
  private readonly hydrated = new Set<string>();
  /** The same for earlier users. A `HydrationBoundary` that mounts again would bring it back. */
  private readonly dropped = new Set<string>();

  constructor(
    private readonly queryClient: QueryClient,
    private readonly scope: string,
  ) {
    for (const query of this.getAll()) this.checkHydrated(query);
    queryClient.getQueryCache().subscribe((event) => {
      const query = event.query as Query;
      const mayBeHydration = event.type === 'added' || (event.type === 'updated' && event.action.type === 'setState');
      if (mayBeHydration && query.queryKey[0] === scope) this.checkHydrated(query);
    });
  }

  getAll(): Query[] {
    return this.queryClient.getQueryCache().findAll({ queryKey: [this.scope] });
  }

  /** Cancels and empties every query, and removes those that nothing observes. It starts no fetch. */
  reset(): void {
    for (const stamp of this.hydrated) this.dropped.add(stamp);
    this.hydrated.clear();
    for (const query of this.getAll()) {
      stopEntityUpdates(query);
      query.reset();
      if (query.getObserversCount() === 0) this.queryClient.getQueryCache().remove(query);
    }
  }

  /** Observers then make new queries and fetch them, once they have their new options. */
  remove(): void {
    this.reset();
    this.queryClient.removeQueries({ queryKey: [this.scope] });
  }

  refetchActive(): Promise<void> {
    return this.queryClient.refetchQueries({ queryKey: [this.scope], type: 'active' }, { cancelRefetch: false });
  }

  private checkHydrated(query: Query): void {
    const { data, dataUpdateCount, dataUpdatedAt } = query.state;
    // `initialData` counts as no update. It is the app's own, and a reset would only restore it.
    if (data === undefined || (dataUpdateCount === 0 && query.options.initialData !== undefined)) return;
    const stamp = `${dataUpdatedAt} ${query.queryHash}`;
    if (this.dropped.has(stamp)) void this.queryClient.resetQueries({ predicate: (other) => other === query });
    else this.hydrated.add(stamp);
  }
}
