import type { DocumentNode, InMemoryCache } from '@apollo/client';
import { getMainDefinition } from '@apollo/client/utilities';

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

  /** Call it after every write, with the queries that were written. */
  note(entries: readonly Entry[]): void {
    for (const key of this.keysOf(entries)) {
      this.written.delete(key);
      this.written.add(key);
    }
    if (++this.writes >= this.limit) this.sweep();
  }

  /** The function it returns lets go. */
  hold(entries: readonly Entry[]): () => void {
    const keys = this.keysOf(entries);
    this.watched.add(keys);
    return () => void this.watched.delete(keys);
  }

  private sweep(): void {
    this.writes = 0;
    const watched = new Set(Array.from(this.watched).flat());
    const idle = Array.from(this.written).filter((key) => !watched.has(key));
    const old = new Set(idle.slice(0, Math.max(0, idle.length - this.limit)));
    old.forEach((key) => this.written.delete(key));
    this.cache.modify({ fields: (value, { storeFieldName, DELETE }) => (old.has(storeFieldName) ? DELETE : value) });
    this.cache.gc();
  }

  private keysOf(entries: readonly Entry[]): string[] {
    const { policies } = this.cache;
    const typename = policies.rootTypenamesById['ROOT_QUERY'] ?? 'Query';
    return entries.flatMap(({ query, variables }) =>
      getMainDefinition(query).selectionSet.selections.flatMap((field) =>
        field.kind === 'Field'
          ? policies.getStoreFieldName({ typename, fieldName: field.name.value, field, variables })
          : [],
      ),
    );
  }
}
