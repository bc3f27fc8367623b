import { variationOf } from '../../core/read-identity.js';
import type { SourceContext } from '../../core/transport.js';
import type { GraphqlCall } from '../operation.js';
import { fingerprintOf } from '../values.js';
import type { Store } from './store.js';

/** Calls that each have a header of their own must not fill the memory. */
const MOST_IDLE_STORES = 8;

/** Is told when stores lose their queries. */
export interface StoresListener {
  /** `drop` empties these stores. Their watchers must then ask again. After a `reset`, no earlier answer may be shown. */
  onDrop(stores: readonly Store[], drop: () => void, reason: 'invalidate' | 'reset'): void;
}

/**
 * A store for each variation of a source's answers, since Apollo knows an entity by its type and id alone. The main one
 * is that of the source's own options, and is emptied when they change, as with another `locale()`.
 */
export class Stores {
  listener: StoresListener = { onDrop: (_, drop) => drop() };
  private mainVariation: string | undefined;
  /** The least recently used first. */
  private readonly others = new Map<string, Store>();

  constructor(
    private readonly context: SourceContext,
    readonly main: Store,
    private readonly create: () => Store,
  ) {}

  /** The store for a query. */
  forRead(call: GraphqlCall): Store {
    return this.storeFor(variationKey(call.options));
  }

  /** The store for a mutation or a subscription. Headers that no read has, such as a captcha's, set none apart. */
  forWrite(call: GraphqlCall): Store {
    const { locale } = variationOf(call.options);
    const own = variationKey(call.options);
    return this.storeFor(this.others.has(own) ? own : fingerprintOf({ ...variationOf(this.context.options), locale }));
  }

  /** Whether a store still holds the variation that it was chosen for. The main one changes with the source's locale. */
  isFor(store: Store, variation: string): boolean {
    return store !== this.main || variation === this.mainVariation;
  }

  /** Empties the main store if the source's locale is no longer the one that it was filled in. */
  checkVariation(): void {
    const before = this.mainVariation;
    const current = (this.mainVariation = variationKey(this.context.options));
    if (before === undefined || before === current) return;
    this.reset();
  }

  /** Drops the queries of every store but one. */
  invalidate(except?: Store): void {
    const stores = this.all().filter((store) => store !== except);
    if (stores.length > 0) {
      this.listener.onDrop(stores, () => stores.forEach((store) => store.invalidate()), 'invalidate');
    }
  }

  /** Empties every store. */
  reset(): void {
    const stores = this.all();
    this.others.clear();
    this.listener.onDrop(stores, () => stores.forEach((store) => void store.reset()), 'reset');
  }

  private all(): Store[] {
    return [this.main, ...this.others.values()];
  }

  private storeFor(variation: string): Store {
    this.checkVariation();
    if (variation === this.mainVariation) return this.main;
    const store = this.others.get(variation) ?? this.create();
    this.others.delete(variation);
    const idle = [...this.others].filter(([, other]) => !other.queries.isWatched);
    for (const [key] of idle.slice(0, -MOST_IDLE_STORES)) this.others.delete(key);
    this.others.set(variation, store);
    return store;
  }
}

/** The same for two calls where the server has no reason to answer them differently. */
export function variationKey(options: Parameters<typeof variationOf>[0]): string {
  return fingerprintOf(variationOf(options));
}
