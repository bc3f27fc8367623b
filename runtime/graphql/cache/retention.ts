import { type ApolloCache, type DocumentNode, InMemoryCache } from '@apollo/client';
import { getMainDefinition } from '@apollo/client/utilities';
import { collectFields } from '../selections.js';

/** A query with the variables that it is stored under. */
export interface Entry {
  readonly query: DocumentNode;
  readonly variables: Record<string, unknown>;
}

/** Keeps a cache from growing without end: old root fields that nobody watches go, and then what only they led to. */
export class Retention {
  /** The least recently written first. */
  private readonly written = new Set<string>();
  private readonly watched = new Set<readonly string[]>();
  private writes = 0;

  constructor(
    private readonly cache: InMemoryCache,
    private readonly limit: number,
  ) {}

  /** Call it after every write, with the root fields that were written. */
  note(keys: readonly string[]): void {
    for (const key of keys) {
      this.written.delete(key);
      this.written.add(key);
    }
    if (++this.writes >= this.limit) this.evict();
  }

  /** Keeps root fields until the function it returns is called. */
  hold(keys: readonly string[]): () => void {
    this.watched.add(keys);
    return () => void this.watched.delete(keys);
  }

  private evict(): void {
    this.writes = 0;
    const watched = new Set(Array.from(this.watched).flat());
    const idle = Array.from(this.written).filter((key) => !watched.has(key));
    const old = new Set(idle.slice(0, Math.max(0, idle.length - this.limit)));
    old.forEach((key) => this.written.delete(key));
    this.cache.modify({ fields: (value, { storeFieldName, DELETE }) => (old.has(storeFieldName) ? DELETE : value) });
    this.cache.gc();
  }
}

/** The names under which the root fields of these queries are stored. */
export function rootFieldsOf(cache: ApolloCache, entries: readonly Entry[]): string[] {
  const policies = cache instanceof InMemoryCache ? cache.policies : undefined;
  const typename = policies?.rootTypenamesById['ROOT_QUERY'] ?? 'Query';
  return entries.flatMap(({ query, variables }) =>
    [...collectFields(cache, query, [getMainDefinition(query).selectionSet]).values()]
      .flat()
      .filter(({ name }) => name.value !== '__typename')
      .map((field) => {
        const fieldName = field.name.value;
        return policies?.getStoreFieldName({ typename, fieldName, field, variables }) ?? fieldName;
      }),
  );
}
