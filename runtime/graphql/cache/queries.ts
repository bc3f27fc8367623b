import type { ApolloCache, DocumentNode } from '@apollo/client';
import type { GraphqlCall } from '../operation.js';
import { variablesOf } from '../variables.js';
import { Answer } from './answer.js';
import type { CachePolicies } from './config.js';
import { EXACT_PAGE } from './lists.js';
import { type Entry, type Retention, rootFieldsOf } from './retention.js';
import { StoredQuery } from './stored-query.js';

/** What a store is made of. */
export interface StoreOptions {
  readonly cache: ApolloCache;
  readonly policies: CachePolicies;
  /** Gives a document the form in which it is sent: with `__typename` everywhere. */
  readonly transform: (document: DocumentNode) => DocumentNode;
  /** Absent where the cache is the app's own. */
  readonly retention?: Retention | undefined;
}

/** Is told of the changes to one query. */
export interface QueryListener {
  /** Its data has changed, or is no longer complete. */
  onChange(): void;
  /** What is stored may be older than what the server has. */
  onStale?(): void;
}

interface Watch {
  readonly call: GraphqlCall;
  readonly listener: QueryListener;
  readonly partialQuery: StoredQuery | undefined;
  stop(): void;
}

/** Reads and watches the queries in a cache, and knows under which document each is stored. */
export class Queries {
  private readonly queries = new WeakMap<DocumentNode, StoredQuery>();
  private readonly watches = new Set<Watch>();
  private readonly cache: ApolloCache;

  constructor(private readonly options: StoreOptions) {
    this.cache = options.cache;
  }

  get isWatched(): boolean {
    return this.watches.size > 0;
  }

  /** The `data` that is stored for exactly these arguments, where all of it is. */
  read(call: GraphqlCall, optimistic: boolean, partialQuery?: StoredQuery): unknown {
    const entry = this.entryOf(call, partialQuery);
    const { complete, result } = this.cache.diff({ ...entry, optimistic, returnPartialData: true });
    return complete ? result : undefined;
  }

  /** Tells of every change to a query's data, optimistic ones included. The function it returns stops that. */
  watch(call: GraphqlCall, listener: QueryListener, partialQuery?: StoredQuery): () => void {
    const watch: Watch = { call, listener, partialQuery, stop: () => undefined };
    this.register(watch);
    this.watches.add(watch);
    return () => {
      if (this.watches.delete(watch)) watch.stop();
    };
  }

  /** The document under which watchers find what this one selects. */
  storedAs(document: DocumentNode): DocumentNode {
    return this.queries.get(document)?.query ?? document;
  }

  /** Tells the watchers that show one of these entities to ask again. */
  reportStale(ids: readonly string[]): void {
    for (const { call, listener, partialQuery } of ids.length > 0 ? [...this.watches] : []) {
      const shown = new Answer(this.cache, this.queryOf(call).document, this.read(call, false, partialQuery));
      if (ids.some((id) => shown.ids.has(id))) listener.onStale?.();
    }
  }

  /** An entity without its key could be any, so it must neither replace a stored one nor be merged with it. */
  isolateUnkeyed(call: GraphqlCall, answer: Answer): StoredQuery {
    const { document } = call.operation;
    const before = this.queryOf(call);
    const query = before.isolating(answer.unkeyedFields(this.options.policies), 'unkeyed');
    if (query === before) return query;
    this.queries.set(document, query);
    for (const watch of this.watches) if (watch.call.operation.document === document) this.register(watch);
    return query;
  }

  /** The call's operation as it is stored. */
  queryOf({ operation: { document } }: GraphqlCall): StoredQuery {
    const query = this.queries.get(document) ?? StoredQuery.of(this.options.transform(document));
    this.queries.set(document, query);
    return query;
  }

  /** The page that is stored under exactly the call's arguments. */
  entryOf(call: GraphqlCall, { query }: StoredQuery = this.queryOf(call)): Entry {
    return { query, variables: { ...variablesOf(query, call.args, true), [EXACT_PAGE]: true } };
  }

  private register(watch: Watch): void {
    watch.stop();
    const { call, listener, partialQuery } = watch;
    const entries = [this.entryOf(call), ...(partialQuery ? [this.entryOf(call, partialQuery)] : [])];
    const stops = entries.map((entry) =>
      this.cache.watch({ ...entry, optimistic: true, returnPartialData: true, callback: () => listener.onChange() }),
    );
    const release = this.options.retention?.hold(rootFieldsOf(this.cache, entries));
    watch.stop = () => [...stops, release].forEach((stop) => stop?.());
  }
}
