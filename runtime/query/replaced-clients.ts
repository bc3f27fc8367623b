// An observer keeps its last client until it has rendered again, and may refetch before that, as on an interval.
import type { DataClient } from '../core/client.js';
import { abortError } from '../core/session.js';
import type { QueryClient } from './query-client.js';

const replacedClients = /* @__PURE__ */ new WeakMap<QueryClient, WeakSet<DataClient>>();

/** The clients that have given way to another in this `QueryClient`, and may no longer fetch into it. */
export function replacedClientsOf(queryClient: QueryClient): WeakSet<DataClient> {
  const clients = replacedClients.get(queryClient) ?? new WeakSet();
  replacedClients.set(queryClient, clients);
  return clients;
}

export function replacedError(): Error {
  return abortError('The client was replaced.');
}
