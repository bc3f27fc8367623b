// The `QueryClient` that a provider makes where the app has none.
import { QueryClient } from '@tanstack/react-query';
import type { DataClient } from '../core/client.js';

/** Marks it with its provider's scope. It is shared by name, for the providers of other libraries to read. */
const MADE_FOR = /* @__PURE__ */ Symbol.for('nx-data-layer.scope');

/** Outside React's state, which is thrown away when a first render suspends. */
const ownQueryClients = /* @__PURE__ */ new WeakMap<DataClient, QueryClient>();

export function ownQueryClient(client: DataClient, scope: string): QueryClient {
  const queryClient = ownQueryClients.get(client) ?? Object.assign(new QueryClient(), { [MADE_FOR]: scope });
  ownQueryClients.set(client, queryClient);
  return queryClient;
}

/** Hands it to the provider's next client. With a new one, a `HydrationBoundary` would hydrate the last user's data again. */
export function keepQueryClient(
  queryClient: QueryClient,
  { from, to, scope }: { from: DataClient | undefined; to: DataClient; scope: string },
): void {
  if (from) ownQueryClients.delete(from);
  ownQueryClients.set(to, Object.assign(queryClient, { [MADE_FOR]: scope }));
}

/** False where another client's provider has made the enclosing `QueryClient` for the same keys. */
export function canShare(enclosing: QueryClient, scope: string): boolean {
  return Reflect.get(enclosing, MADE_FOR) !== scope;
}
