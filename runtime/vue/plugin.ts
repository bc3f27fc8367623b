import { onlineManager, QueryClient, VUE_QUERY_CLIENT, VueQueryPlugin } from '@tanstack/vue-query';
import {
  type App,
  effectScope,
  hasInjectionContext,
  inject,
  type InjectionKey,
  type MaybeRefOrGetter,
  type Plugin,
  type ShallowRef,
  shallowRef,
  toRaw,
  toValue,
  watch,
} from 'vue';
import type { DataClient } from '../core/client.js';
import type { AnyRepository } from '../core/repository/repository.js';
import { onEachSessionEnd, type Session } from '../core/session.js';
import { type ClientRepositories, instanceIn, type RepositoryClass } from '../query/client-repositories.js';
import { localeSnapshotOf, scopeOf } from '../query/keys.js';
import type { QueryClient as CoreQueryClient } from '../query/query-client.js';
import { ensureQueryScope, type QueryScope } from '../query/query-scope.js';

/** What `app.use(DataLayerPlugin, options)` takes. */
export interface DataLayerPluginOptions {
  /** A different client stands for a different user: the composables drop what they have read. */
  client: MaybeRefOrGetter<DataClient>;
  /** Default: that of `VueQueryPlugin`, which is installed here unless the app has it already. */
  queryClient?: QueryClient | undefined;
  /** Instances for the composables to use in place of making their own, as a constructor with more parameters needs. */
  repositories?: MaybeRefOrGetter<readonly AnyRepository[]> | undefined;
}

/** The type of a library's `DataLayerPlugin`. */
export type ClientPlugin = Plugin<[DataLayerPluginOptions]>;

interface Connection extends ClientRepositories {
  /** This and `locales` are here so that every composable runs again when they change. */
  readonly session: Session;
  readonly locales: string;
}

interface DataLayer {
  readonly queryClient: QueryClient;
  readonly connection: Readonly<ShallowRef<Connection>>;
}

/** What connects one library's plugin with its composables. */
export interface DataLayerContext {
  readonly library: string;
  readonly key: InjectionKey<DataLayer>;
}

/** Each library makes its own, so that its composables never get the client of another's plugin. */
export function createDataLayerContext(library: string): DataLayerContext {
  return { library, key: Symbol(library) };
}

/** What is behind a library's `DataLayerPlugin`. */
export function createClientPlugin({ library, key }: DataLayerContext): ClientPlugin {
  return {
    install(app, options) {
      const queryClient = queryClientFor(app, options.queryClient);
      const connection = shallowRef(connectionOf(options));
      // A server renders once, and its client may outlive the app.
      if (typeof window !== 'undefined') {
        const scope = effectScope(true);
        scope.run(() => followClient(options, { queryClient, connection, library }));
        app.onUnmount(() => scope.stop());
      }
      app.provide(key, { queryClient, connection });
    },
  };
}

function queryClientFor(app: App, given: QueryClient | undefined): QueryClient {
  const installed = app.runWithContext(() => inject<QueryClient | undefined>(VUE_QUERY_CLIENT, undefined));
  const queryClient = given ?? installed ?? new QueryClient();
  if (!installed) app.use(VueQueryPlugin, { queryClient });
  else if (queryClient !== installed && typeof window !== 'undefined') {
    queryClient.mount();
    app.onUnmount(() => queryClient.unmount());
  }
  return queryClient;
}

/** A `ref` wraps what it holds in a proxy, and clients are told apart by identity. */
function connectionOf(options: DataLayerPluginOptions): Connection {
  const client = toRaw(toValue(options.client));
  const instances = (toValue(options.repositories) ?? []).map((repository) => toRaw(repository));
  return { client, instances, session: client.session, locales: localeSnapshotOf(client) };
}

function followClient(
  options: DataLayerPluginOptions,
  {
    queryClient,
    connection,
    library,
  }: { queryClient: QueryClient; connection: ShallowRef<Connection>; library: string },
): void {
  // Under `exactOptionalPropertyTypes` TypeScript does not take Vue's subclass for its own base.
  const queryScopeOf = (client: DataClient): QueryScope =>
    ensureQueryScope(queryClient as CoreQueryClient, scopeOf(client, library), onlineManager);

  watch(
    [() => toValue(options.client), () => toValue(options.repositories)],
    (_sources, _last, onCleanup) => {
      const last = connection.value.client;
      const next = connectionOf(options);
      const { client } = next;
      if (last !== client) queryScopeOf(last).retire(last);
      queryScopeOf(client).connect(client);
      connection.value = next;

      const refresh = (): void => {
        const [session, locales] = [client.session, localeSnapshotOf(client)];
        const current = connection.value;
        if (session !== current.session || locales !== current.locales) {
          connection.value = { ...current, session, locales };
        }
      };
      onCleanup(onEachSessionEnd(client, refresh));
      onCleanup(client.onInvalidate(refresh));
    },
    // At once, so that nothing is sent for the last user after the change.
    { immediate: true, flush: 'sync' },
  );
}

export function useDataLayer({ library, key }: DataLayerContext): DataLayer {
  if (!hasInjectionContext()) throw new Error(`The composables of ${library} can be called only in setup().`);
  const dataLayer = inject(key, undefined);
  if (!dataLayer) throw new Error(`The composables of ${library} need app.use(DataLayerPlugin, { client }).`);
  return dataLayer;
}

/** What is behind a library's `useRepository`. */
export function useRepositoryIn<R extends AnyRepository>(context: DataLayerContext, Repository: RepositoryClass<R>): R {
  return instanceIn(useDataLayer(context).connection.value, Repository);
}
