'use client';
import { QueryClient, QueryClientContext, QueryClientProvider } from '@tanstack/react-query';
import {
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useRef,
} from 'react';
import type { DataClient, Invalidation } from '../core/client.js';
import type { AnyRepository } from '../core/repository/repository.js';
import { isFollowed } from './follow.js';
import { readsSource, scopeOf } from './keys.js';
import { LIBRARY } from './library.js';

export interface DataLayerProviderProps {
  client: DataClient;
  /** Default: that of an enclosing `QueryClientProvider`, or else one that goes with the client. */
  queryClient?: QueryClient | undefined;
  /** Instances for the hooks to use in place of making their own, as a constructor with more parameters needs. */
  repositories?: readonly AnyRepository[] | undefined;
  children?: ReactNode;
}

export type RepositoryClass<R> = new (client: DataClient, ...more: never[]) => R;

interface DataLayer {
  readonly client: DataClient;
  readonly queryClient: QueryClient;
  readonly instances: AnyRepository[];
}

/** Marks a `QueryClient` that a provider has made. It is shared by name, for the providers of other libraries to read. */
const MADE_FOR = /* @__PURE__ */ Symbol.for('nx-data-layer.scope');

const DataLayerContext = /* @__PURE__ */ createContext<DataLayer | undefined>(undefined);

/** Outside React's state, which is thrown away when a first render suspends. */
const ownQueryClients = /* @__PURE__ */ new WeakMap<DataClient, QueryClient>();

/**
 * Gives the hooks below it their client.
 * @example <DataLayerProvider client={client}><App /></DataLayerProvider>
 */
export function DataLayerProvider({
  client,
  queryClient: given,
  repositories,
  children,
}: DataLayerProviderProps): ReactElement {
  const enclosing = useContext(QueryClientContext);
  // Another client's provider may have made it for the same keys.
  const canShare = enclosing && Reflect.get(enclosing, MADE_FOR) !== scopeOf(client);
  const queryClient = given ?? (canShare ? enclosing : ownQueryClient(client));
  const value = useMemo(
    () => ({ client, queryClient, instances: [...(repositories ?? [])] }),
    [client, queryClient, repositories],
  );

  useEffect(
    () => client.onInvalidate((invalidation) => passOn(invalidation, client, queryClient)),
    [client, queryClient],
  );

  // A new client may be a new user, who must not see what the last one read.
  const previous = useRef(value);
  useEffect(() => {
    const last = previous.current;
    previous.current = value;
    if (last.client !== value.client && last.queryClient === value.queryClient)
      void last.queryClient.resetQueries({ queryKey: [scopeOf(last.client)] });
  }, [value]);

  return createElement(
    QueryClientProvider,
    { client: queryClient },
    createElement(DataLayerContext.Provider, { value }, children),
  );
}

export function useDataLayer(): DataLayer {
  const dataLayer = useContext(DataLayerContext);
  if (!dataLayer) throw new Error(`The hooks of ${LIBRARY} need its <DataLayerProvider client={client}> above them.`);
  return dataLayer;
}

export function useDataClient(): DataClient {
  return useDataLayer().client;
}

/**
 * The provider's instance of a repository, for calls in event handlers and for the option factories.
 * @example const orders = useRepository(OrdersRepository);
 */
export function useRepository<R extends AnyRepository>(Repository: RepositoryClass<R>): R {
  const { client, instances } = useDataLayer();
  const known = instances.find((instance): instance is R => instance instanceof Repository);
  if (known) return known;
  const made = new Repository(client);
  instances.push(made);
  return made;
}

function ownQueryClient(client: DataClient): QueryClient {
  const queryClient = ownQueryClients.get(client) ?? Object.assign(new QueryClient(), { [MADE_FOR]: scopeOf(client) });
  ownQueryClients.set(client, queryClient);
  return queryClient;
}

function passOn({ source, reason, operation }: Invalidation, client: DataClient, queryClient: QueryClient): void {
  const queryKey = [scopeOf(client)];
  if (reason === 'clear') {
    void queryClient.resetQueries({ queryKey, predicate: (query) => readsSource(query, source) });
  } else if (reason === 'invalidate') {
    void queryClient.invalidateQueries({ queryKey, predicate: (query) => readsSource(query, source) });
  } else if (operation && client.prepare(operation)[1].follow) {
    // Data that came from a server render is not in the transport's cache, so only a fresh read can show the write.
    void queryClient.invalidateQueries({
      queryKey,
      predicate: (query) => readsSource(query, source) && !isFollowed(query),
    });
  }
}
