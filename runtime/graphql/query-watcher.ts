import type { Observer } from '../core/transport.js';
import type { Store } from './cache/store.js';
import type { StoredQuery } from './cache/stored-query.js';
import type { Connection } from './connection.js';
import type { GraphqlCall } from './operation.js';
import type { FetchPolicy } from './options.js';
import { valueOf } from './results.js';
import { fingerprintOf } from './values.js';

/** What the watchers of a source share. */
export interface WatcherContext {
  readonly connection: Connection;
  /** While set, missing data starts no request: two queries that displace each other would never stop asking. */
  isRefetchPaused: boolean;
}

/** Follows one query in the cache, and asks the server again when the cache no longer has all of it. */
export class QueryWatcher {
  /** Set while it runs. */
  store: Store | undefined;
  private readonly fetchPolicy: FetchPolicy;
  private showsCache: boolean;
  /** The stored `data` that the observer has. */
  private shown: unknown;
  /** Set while it shows a partial result, with whether the cache had an older whole one when that arrived. */
  private partial: { query: StoredQuery; hadWhole: boolean } | undefined;
  private request: AbortController | undefined;
  private needsRefetch = false;
  private hasShownWhole = false;
  /** Set once a restart has cancelled a request. The next is left to end, or frequent writes would starve the watcher. */
  private wasInterrupted = false;
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly context: WatcherContext,
    private readonly call: GraphqlCall,
    private readonly observer: Observer<unknown>,
  ) {
    this.fetchPolicy = call.options.fetchPolicy ?? 'cache-and-network';
    this.showsCache = this.fetchPolicy.startsWith('cache');
  }

  /** Shows what is stored and asks the server, as its fetch policy says. */
  start(): void {
    this.listen(this.context.connection.stores.forRead(this.call));
    const isStored = this.stored() !== undefined;
    if (isStored) this.call.emit({ type: 'cache-hit' });
    this.showStored();
    if (!isStored || this.fetchPolicy !== 'cache-first') void this.fetch(false);
  }

  /** Asks the server, after its store has lost its queries. */
  restart(reason: 'invalidate' | 'reset'): void {
    this.shown = this.partial = undefined;
    if (this.request && this.wasInterrupted && reason === 'invalidate') return this.refetchWhenIdle();
    this.wasInterrupted = this.request !== undefined;
    void this.fetch(false);
  }

  stop(): void {
    this.store = undefined;
    this.stopListening?.();
    this.request?.abort();
  }

  private listen(store: Store): void {
    this.store = store;
    this.stopListening?.();
    const listener = { onChange: () => this.onChange(), onStale: () => this.refetchWhenIdle() };
    this.stopListening = store.queries.watch(this.call, listener, this.partial?.query);
  }

  private stored(): unknown {
    const { store, call, partial } = this;
    if (!store || !this.showsCache) return undefined;
    const whole = partial?.hadWhole ? undefined : store.queries.read(call, true);
    return whole ?? (partial && store.queries.read(call, true, partial.query));
  }

  private showStored(): boolean {
    const data = this.stored();
    if (!data) return false;
    const isNew = data !== this.shown && fingerprintOf(data) !== fingerprintOf(this.shown);
    this.shown = data;
    this.hasShownWhole = true;
    if (isNew) this.deliver(valueOf(this.call, data));
    return true;
  }

  private onChange(): void {
    const wasShown = this.shown !== undefined;
    if (this.showStored() || !wasShown || this.request || this.context.isRefetchPaused) return;
    // An optimistic result that lacks a field is soon replaced.
    if (!this.store?.hasOptimisticResults) void this.fetch(true);
  }

  private refetchWhenIdle(): void {
    if (this.request) this.needsRefetch = true;
    else if (this.fetchPolicy !== 'no-cache') void this.fetch(true);
  }

  private async fetch(isRepair: boolean): Promise<void> {
    const { call, context } = this;
    if (!this.store) return;
    const store = context.connection.stores.forRead(call);
    if (store !== this.store) this.listen(store);
    if (this.fetchPolicy === 'cache-only') return;

    this.request?.abort();
    this.needsRefetch = false;
    const { signal } = (this.request = new AbortController());
    // The parts of an answer go only to the call that sent the request. A whole result is kept until the next is whole.
    const wantsParts = call.operation.deferred && this.observer.part && !this.hasShownWhole;
    const options = { ...call.options, signal, ...(wantsParts && { dedupe: false }) };
    const attempt: GraphqlCall = { ...call, attempt: 1, options };
    const showPart = (value: unknown): unknown => signal.aborted || this.hasShownWhole || this.observer.part?.(value);
    const read = store.beginRead(attempt);
    try {
      const { value, storable } = await context.connection.send(attempt, wantsParts ? showPart : undefined);
      if (signal.aborted) return;
      call.status = attempt.status;
      // What is shown is decided once the whole outcome is known.
      this.showsCache = false;
      const stored = storable && pausingRefetches(context, isRepair, () => read.commit(storable));
      if (signal.aborted) return;
      this.showsCache = this.fetchPolicy !== 'no-cache';
      this.needsRefetch ||= Boolean(stored?.missedEdit);
      this.setPartial(store, stored?.partialQuery);
      if (stored?.isStored && this.showStored()) return;
      this.shown = undefined;
      this.hasShownWhole = true;
      this.deliver(value);
    } catch (error) {
      if (signal.aborted) return;
      this.shown = undefined;
      this.showsCache = this.fetchPolicy !== 'no-cache';
      this.observer.error(error);
    } finally {
      read.cancel();
      if (!signal.aborted) this.request = undefined;
      if (!signal.aborted && this.needsRefetch) void this.fetch(true);
    }
  }

  private setPartial(store: Store, query: StoredQuery | undefined): void {
    if (!query && !this.partial) return;
    this.partial = query && { query, hadWhole: store.queries.read(this.call, true) !== undefined };
    this.listen(store);
  }

  private deliver(value: unknown): void {
    try {
      this.observer.next(value);
    } catch (error) {
      // It must not fail the mutation that caused the change.
      this.observer.error(error);
    }
  }
}

/** Changes the cache without the watchers that it leaves short asking the server, where `isPaused` is set. */
export function pausingRefetches<Value>(context: WatcherContext, isPaused: boolean, change: () => Value): Value {
  const before = context.isRefetchPaused;
  context.isRefetchPaused = isPaused;
  try {
    return change();
  } finally {
    context.isRefetchPaused = before;
  }
}
