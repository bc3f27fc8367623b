import type { DataClient } from '../core/client.js';
import { onEachSessionEnd, type Session } from '../core/session.js';
import { invalidate, staleAfter } from './invalidation.js';
import { replacedClientsOf, replacedError } from './replaced-clients.js';
import { type OnlineManager, ScopeMutations } from './scope-mutations.js';
import { ScopeQueries } from './scope-queries.js';
import type { QueryClient } from './query-client.js';

/**
 * The part of a `QueryClient` whose keys begin with one scope. It holds the data of one client's current session.
 * It stays connected when a provider unmounts, since the data stays too, and a sign-out may come after that.
 */
export class QueryScope {
  private readonly queries: ScopeQueries;
  private readonly mutations: ScopeMutations;
  private connection: { readonly client: DataClient; readonly stops: (() => void)[] } | undefined;

  constructor(
    private readonly queryClient: QueryClient,
    scope: string,
    onlineManager: OnlineManager,
  ) {
    this.queries = new ScopeQueries(queryClient, scope);
    this.mutations = new ScopeMutations(queryClient, scope, onlineManager);
  }

  /** The client whose data it holds. */
  get client(): DataClient | undefined {
    return this.connection?.client;
  }

  /** Passes on the client's invalidations and sign-outs. What another client has left is dropped first. */
  connect(client: DataClient): void {
    replacedClientsOf(this.queryClient).delete(client);
    if (this.client === client) return;
    this.disconnect();
    const stops = [
      onEachSessionEnd(client, (ended) => this.signOut(ended)),
      client.onInvalidate((invalidation) => {
        invalidate(this.queryClient, staleAfter(invalidation, client, this.queries.getAll()));
      }),
    ];
    this.connection = { client, stops };
  }

  /** Drops what a client has read and queued, because another takes its place. */
  retire(client: DataClient): void {
    replacedClientsOf(this.queryClient).add(client);
    if (this.client === client) this.disconnect();
  }

  private disconnect(): void {
    if (!this.connection) return;
    for (const stop of this.connection.stops) stop();
    this.connection = undefined;
    this.queries.remove();
    this.mutations.discardAtReplacement(replacedError());
  }

  private signOut(ended: Session): void {
    this.queries.reset();
    this.mutations.discardAtSignOut(ended.signal.reason);
    void ended.cleared.then(() => this.queries.refetchActive());
  }
}

const scopesByQueryClient = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, QueryScope>>();

/** Undefined where no client was ever connected to it. It changes nothing, so a render may call it. */
export function findQueryScope(queryClient: QueryClient, scope: string): QueryScope | undefined {
  return scopesByQueryClient.get(queryClient)?.get(scope);
}

/**
 * What a framework's provider connects its client to. Not for a server, where a client may outlive many `QueryClient`s.
 * @example ensureQueryScope(queryClient, scopeOf(client, LIBRARY), onlineManager).connect(client);
 */
export function ensureQueryScope(queryClient: QueryClient, scope: string, onlineManager: OnlineManager): QueryScope {
  const scopes = scopesByQueryClient.get(queryClient) ?? new Map<string, QueryScope>();
  const queryScope = scopes.get(scope) ?? new QueryScope(queryClient, scope, onlineManager);
  scopesByQueryClient.set(queryClient, scopes.set(scope, queryScope));
  return queryScope;
}
