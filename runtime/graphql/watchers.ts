import type { Observer } from '../core/transport.js';
import type { Store } from './cache/store.js';
import { type StoresListener, variationKey } from './cache/stores.js';
import type { Connection } from './connection.js';
import type { GraphqlCall } from './operation.js';
import { pausingRefetches, QueryWatcher, type WatcherContext } from './query-watcher.js';
import { dataAround, toWireData, valueOf } from './results.js';
import { fingerprintOf } from './values.js';

/** The watchers of one source. */
export class Watchers implements WatcherContext, StoresListener {
  isRefetchPaused = false;
  private readonly running = new Set<QueryWatcher>();

  constructor(readonly connection: Connection) {
    connection.stores.listener = this;
  }

  /** Gives what the plain call would, now and after every change. The function it returns stops that. */
  watch(call: GraphqlCall, observer: Observer<unknown>): () => void {
    const watcher = new QueryWatcher(this, call, observer);
    this.running.add(watcher);
    // Never before the caller holds the function that stops it.
    void Promise.resolve()
      .then(() => this.running.has(watcher) && watcher.start())
      .catch((error: unknown) => observer.error(error));
    return () => {
      this.running.delete(watcher);
      watcher.stop();
    };
  }

  /**
   * Gives a call's own result again whenever it changes in the cache. It never asks the server.
   * @param onStale Called when the cache cannot tell the result. Without it, a result that is not stored is put there.
   */
  follow(call: GraphqlCall, result: unknown, onChange: (result: unknown) => void, onStale?: () => void): () => void {
    const { stores, partialResults } = this.connection;
    const store = stores.forRead(call);
    const variation = variationKey(call.options);
    const { fetchPolicy, onPartial, validation } = call.options;
    const isStorable = fetchPolicy !== 'no-cache' && !onPartial && validation !== 'warn';
    if (isStorable && !store.queries.read(call, true)) {
      if (onStale) onStale();
      // A result that was rendered on a server has never been in this cache.
      else store.beginRead(call).commit({ data: toWireData(call, dataAround(call, result)) });
    }

    const partial = typeof result === 'object' && result ? partialResults.get(result) : undefined;
    const partialQuery = partial && store.beginRead(call).commit(partial).partialQuery;

    let shown = fingerprintOf(result);
    let wasStored = false;
    const check = (): void => {
      const isCurrent = variationKey(call.options) === variation && stores.isFor(store, variation);
      const data = isCurrent ? store.queries.read(call, true, partialQuery) : undefined;
      if (!data && wasStored && !store.hasOptimisticResults) onStale?.();
      if (!data) return;
      wasStored = true;
      const value = valueOf(call, data);
      if (fingerprintOf(value) === shown) return;
      shown = fingerprintOf(value);
      onChange(value);
    };
    check();
    return store.queries.watch(call, { onChange: check, onStale: () => onStale?.() }, partialQuery);
  }

  onDrop(stores: readonly Store[], drop: () => void, reason: 'invalidate' | 'reset'): void {
    pausingRefetches(this, true, drop);
    for (const watcher of [...this.running]) {
      if (watcher.store && stores.includes(watcher.store)) watcher.restart(reason);
    }
  }
}
