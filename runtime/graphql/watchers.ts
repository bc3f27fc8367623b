import type { Observer } from '../core/transport.js';
import type { Connection } from './connection.js';
import type { GraphqlCall } from './operation.js';
import { dataAround, valueOf } from './results.js';
import { fingerprintOf } from './values.js';

/** Follows queries in the cache, and asks the server again when it no longer has what they need. */
export class Watchers {
  private readonly restarts = new Set<() => void>();
  /** While set, missing data starts no request: two queries that displace each other would never stop asking. */
  private quiet = false;

  constructor(private readonly connection: Connection) {}

  watch(call: GraphqlCall, observer: Observer<unknown>): () => void {
    const { store } = this.connection;
    const { fetchPolicy = 'cache-and-network' } = call.options;
    let shown: unknown;
    let request: AbortController | undefined;
    let stopListening: (() => void) | undefined;
    let showsCache = fetchPolicy.startsWith('cache');

    const deliver = (value: unknown): void => {
      try {
        observer.next(value);
      } catch (error) {
        // It must not fail the mutation that caused the change.
        observer.error(error);
      }
    };
    // A page that continues no stored list is shown by itself.
    const stored = (): unknown =>
      showsCache ? (store.read(call, 'joined', true) ?? store.read(call, 'page', true)) : undefined;
    const showStored = (): boolean => {
      const data = stored();
      if (data && data !== shown) deliver(valueOf(call, (shown = data)));
      return Boolean(data);
    };
    const load = async (isRepair: boolean): Promise<void> => {
      request?.abort();
      const { signal } = (request = new AbortController());
      const attempt: GraphqlCall = { ...call, attempt: 1, options: { ...call.options, signal } };
      const read = store.beginRead(call);
      try {
        const { value, storable } = await this.connection.send(attempt);
        if (signal.aborted) return;
        call.status = attempt.status;
        showsCache = fetchPolicy !== 'no-cache';
        this.quietly(isRepair, () => read.end(storable));
        if (storable && showStored()) return;
        shown = undefined;
        deliver(value);
      } catch (error) {
        shown = undefined;
        if (!signal.aborted) observer.error(error);
      } finally {
        read.end();
        if (request?.signal === signal) request = undefined;
      }
    };
    const onChange = (): void => {
      const wasShown = shown !== undefined;
      if (showStored() || !wasShown || request || this.quiet || fetchPolicy === 'cache-only') return;
      // An optimistic result that lacks a field is soon replaced.
      if (!store.isExpecting()) void load(true);
    };
    const start = (isFirst: boolean): void => {
      stopListening?.();
      stopListening = store.watch(call, onChange);
      const isStored = isFirst && stored() !== undefined;
      if (isStored) call.emit({ type: 'cache-hit' });
      if (isStored) showStored();
      const isDone = fetchPolicy === 'cache-only' || (fetchPolicy === 'cache-first' && isStored);
      if (!isDone && this.restarts.has(restart)) void load(false);
    };
    const restart = (): void => start(false);

    this.restarts.add(restart);
    // Never before the caller holds the function that stops it.
    void Promise.resolve().then(() => this.restarts.has(restart) && start(true));
    return () => {
      this.restarts.delete(restart);
      stopListening?.();
      request?.abort();
    };
  }

  /** Gives a call's own result again whenever an entity in it changes. It never asks the server. */
  follow(call: GraphqlCall, result: unknown, onChange: (result: unknown) => void): () => void {
    const { store } = this.connection;
    const { source, data: schema } = call.operation;
    const wire = source.conversions?.toWire(schema, dataAround(call, result)) ?? dataAround(call, result);
    const { fetchPolicy, onPartial, validation } = call.options;
    const isStorable = fetchPolicy !== 'no-cache' && !onPartial && validation !== 'warn';
    // A result that was rendered on a server has never been in this cache.
    if (isStorable && !store.read(call, 'page', true)) store.beginRead(call).end(wire);
    let shown = fingerprintOf(result);
    const check = (): void => {
      const data = store.read(call, 'page', true);
      const value = data && valueOf(call, data);
      if (!data || fingerprintOf(value) === shown) return;
      shown = fingerprintOf(value);
      onChange(value);
    };
    check();
    return store.watch(call, check);
  }

  /** Makes a change that empties the cache, after which every watcher asks the server. */
  async reloadAfter(change: () => unknown): Promise<void> {
    await this.quietly(true, change);
    this.restarts.forEach((restart) => restart());
  }

  private quietly<Value>(isQuiet: boolean, work: () => Value): Value {
    const before = this.quiet;
    this.quiet = isQuiet;
    try {
      return work();
    } finally {
      this.quiet = before;
    }
  }
}
