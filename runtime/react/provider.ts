'use client';
import { onlineManager, type QueryClient, QueryClientContext, QueryClientProvider } from '@tanstack/react-query';
import {
  type Context,
  createContext,
  createElement,
  Fragment,
  type ReactElement,
  type ReactNode,
  useCallback,
  useContext,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import type { DataClient } from '../core/client.js';
import type { AnyRepository } from '../core/repository/repository.js';
import { onEachSessionEnd, type Session } from '../core/session.js';
import { type ClientRepositories, instanceIn, type RepositoryClass } from '../query/client-repositories.js';
import { localeSnapshotOf, scopeOf } from '../query/keys.js';
import { ensureQueryScope, findQueryScope } from '../query/query-scope.js';
import { canShare, keepQueryClient, ownQueryClient } from './own-query-client.js';

/** The props of `DataLayerProvider`. */
export interface DataLayerProviderProps {
  /** A different client stands for a different user: the hooks drop what they have read. */
  client: DataClient;
  /** Default: that of an enclosing `QueryClientProvider`, or else one that goes with the client. */
  queryClient?: QueryClient | undefined;
  /** Instances for the hooks to use in place of making their own, as a constructor with more parameters needs. */
  repositories?: readonly AnyRepository[] | undefined;
  children?: ReactNode;
}

export type { RepositoryClass };

interface DataLayer extends ClientRepositories {
  readonly queryClient: QueryClient;
  /** This and `locales` are here so that every hook renders again when they change. */
  readonly session: Session;
  readonly locales: string;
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

type ProviderProps = DataLayerProviderProps & { context: DataLayerContext };

/** The client that the children are rendered with. */
interface Connection {
  readonly client: DataClient;
  readonly queryClient: QueryClient;
  readonly scope: string;
  /** TanStack's hooks keep their first `QueryClient`, so the children mount anew for a client that brings another. */
  readonly key: number;
}

/**
 * What is behind a library's `DataLayerProvider`. A new client takes two renders, both before the browser paints: the
 * first leaves the children as they were while the last client's data is dropped, and the second has the new client.
 */
export function ClientProvider(props: ProviderProps): ReactElement {
  const { client, context } = props;
  const scope = scopeOf(client, context.library);
  const enclosing = useContext(QueryClientContext);
  const [own] = useState(() => ownQueryClient(client, scope));
  const queryClient = props.queryClient ?? (enclosing && canShare(enclosing, scope) ? enclosing : own);
  const [connection, setConnection] = useState<Connection | undefined>(() => {
    const lastClient = findQueryScope(queryClient, scope)?.client ?? client;
    return lastClient === client ? { client, queryClient, scope, key: 0 } : undefined;
  });

  const lastChildren = useRef<ReactElement | null>(null);
  const children =
    connection?.client === client
      ? createElement(ConnectedProvider, { ...props, queryClient, key: connection.key })
      : lastChildren.current;

  // React 18 warns of a layout effect on a server.
  const useCommitEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect;
  useCommitEffect(() => {
    lastChildren.current = children;
  });
  useCommitEffect(() => {
    const isNewClient = connection?.client !== client;
    const hasSameCache = connection?.queryClient === queryClient;
    if (isNewClient && hasSameCache) findQueryScope(queryClient, connection.scope)?.retire(connection.client);
    ensureQueryScope(queryClient, scope, onlineManager).connect(client);
    if (!isNewClient) return;
    keepQueryClient(own, { from: connection?.client, to: client, scope });
    setConnection({ client, queryClient, scope, key: (connection?.key ?? 0) + (hasSameCache ? 0 : 1) });
  }, [client, queryClient, scope, connection, own]);

  return createElement(Fragment, null, children);
}

function ConnectedProvider(props: ProviderProps & { queryClient: QueryClient }): ReactElement {
  const { context, client, queryClient, repositories, children } = props;
  const getSession = (): Session => client.session;
  const onSignOut = useCallback((onChange: () => void) => onEachSessionEnd(client, onChange), [client]);
  const session = useSyncExternalStore(onSignOut, getSession, getSession);
  const getLocales = (): string => localeSnapshotOf(client);
  const onInvalidate = useCallback((onChange: () => void) => client.onInvalidate(onChange), [client]);
  const locales = useSyncExternalStore(onInvalidate, getLocales, getLocales);

  const bound = useMemo(() => ({ client, instances: [...(repositories ?? [])] }), [client, repositories]);
  const value = useMemo(() => ({ ...bound, queryClient, session, locales }), [bound, queryClient, session, locales]);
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
  return instanceIn(useDataLayer(context), Repository);
}
