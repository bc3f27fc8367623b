'use client';
import { QueryClient, QueryClientContext, QueryClientProvider } from '@tanstack/react-query';
import {
  type Context,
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
import { isFollowed } from '../query/entity-updates.js';
import { readsSource, scopeOf } from '../query/keys.js';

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

/** What connects one library's provider with its hooks. */
export interface DataLayerContext {
  readonly library: string;
  readonly react: Context<DataLayer | undefined>;
}

/** Each library makes its own, so that its hooks never get the client of another's provider. */
export function createDataLayerContext(library: string): DataLayerContext {
  return { library, react: createContext<DataLayer | undefined>(undefined) };
}

/** Marks a `QueryClient` that a provider has made. It is shared by name, for the providers of other libraries to read. */
const MADE_FOR = /* @__PURE__ */ Symbol.for('nx-data-layer.scope');

/** Outside React's state, which is thrown away when a first render suspends. */
const ownQueryClients = /* @__PURE__ */ new WeakMap<DataClient, QueryClient>();

/** What is behind a library's `DataLayerProvider`. */
export function ClientProvider({
  context,
  client,
  queryClient: given,
  repositories,
  children,
}: DataLayerProviderProps & { context: DataLayerContext }): ReactElement {
  const scope = scopeOf(client, context.library);
  const enclosing = useContext(QueryClientContext);
  // Another client's provider may have made it for the same keys.
  const canShare = enclosing && Reflect.get(enclosing, MADE_FOR) !== scope;
  const queryClient = given ?? (canShare ? enclosing : ownQueryClient(client, scope));
  const value = useMemo(
    () => ({ client, queryClient, instances: [...(repositories ?? [])] }),
    [client, queryClient, repositories],
  );

  useEffect(
    () => client.onInvalidate((invalidation) => passOn(invalidation, client, queryClient, scope)),
    [client, queryClient, scope],
  );

  // A new client may be a new user, who must not see what the last one read.
  const previous = useRef(value);
  useEffect(() => {
    const last = previous.current;
    previous.current = value;
    if (last.client !== value.client && last.queryClient === value.queryClient)
      void last.queryClient.resetQueries({ queryKey: [scopeOf(last.client, context.library)] });
  }, [value, context]);

  return createElement(
    QueryClientProvider,
    { client: queryClient },
    createElement(context.react.Provider, { value }, children),
  );
}

export function useDataLayer({ library, react }: DataLayerContext): DataLayer {
  const dataLayer = useContext(react);
  if (!dataLayer) throw new Error(`The hooks of ${library} need its <DataLayerProvider client={client}> above them.`);
  return dataLayer;
}

/** What is behind a library's `useRepository`. */
export function useRepositoryIn<R extends AnyRepository>(context: DataLayerContext, Repository: RepositoryClass<R>): R {
  const { client, instances } = useDataLayer(context);
  const known = instances.find((instance): instance is R => instance instanceof Repository);
  if (known) return known;
  const made = new Repository(client);
  instances.push(made);
  return made;
}

function ownQueryClient(client: DataClient, scope: string): QueryClient {
  const queryClient = ownQueryClients.get(client) ?? Object.assign(new QueryClient(), { [MADE_FOR]: scope });
  ownQueryClients.set(client, queryClient);
  return queryClient;
}

function passOn(
  { source, reason, operation }: Invalidation,
  client: DataClient,
  queryClient: QueryClient,
  scope: string,
): void {
  const queryKey = [scope];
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
