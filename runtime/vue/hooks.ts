// The generated composables are made by these functions, from a repository's class, a method's name and the library's context.
import {
  type QueryClient,
  type QueryObserverOptions,
  useInfiniteQuery,
  type UseInfiniteQueryReturnType,
  useMutation,
  type UseMutationReturnType,
  useQuery,
  type UseQueryReturnType,
} from '@tanstack/vue-query';
import { type MaybeRefOrGetter, toValue } from 'vue';
import type { DataError } from '../core/errors.js';
import type { AnyRepository, MethodCall } from '../core/repository/repository.js';
import type { ResultOf } from '../core/repository/types.js';
import { instanceIn, type RepositoryClass } from '../query/client-repositories.js';
import { type AnySettings, type HookSettings, infiniteSettings, readSettings } from '../query/hook-settings.js';
import type { InfiniteOptions, PagedDataOf } from '../query/infinite-options.js';
import { mutationOptionsFactory, type Variables, type WriteSettings } from '../query/mutation-options.js';
import type { QueryData } from '../query/query-options.js';
import { currentArguments, type ReactiveCall } from './arguments.js';
import { type DataLayerContext, useDataLayer } from './plugin.js';

type VueSettings<Settings> = Omit<Settings, 'enabled' | 'suspense'> & {
  enabled?: MaybeRefOrGetter<boolean | undefined>;
  /** Leaves the parts of `data` as they are, without Vue's proxies. */
  shallow?: boolean;
};

type Suspending<Settings> = Omit<Settings, 'enabled' | 'placeholderData' | 'throwOnError'>;

type QuerySettings<R, Name extends keyof R, Data> = VueSettings<
  HookSettings<R, Name, QueryObserverOptions<QueryData<R, Name>, DataError, Data>>
>;

type InfiniteSettings<R extends AnyRepository, Name extends keyof R, Data> = VueSettings<
  HookSettings<R, Name, Omit<InfiniteOptions<ResultOf<R, Name>, Data>, 'select'>>
> & { select?: (data: PagedDataOf<R, Name>) => Data };

export type QueryHook<R, Name extends keyof R> = <Data = QueryData<R, Name>>(
  ...call: ReactiveCall<R, Name, QuerySettings<R, Name, Data>>
) => UseQueryReturnType<Data, DataError>;

export type SuspenseQueryHook<R, Name extends keyof R> = <Data = QueryData<R, Name>>(
  ...call: ReactiveCall<R, Name, Suspending<QuerySettings<R, Name, Data>>, never>
) => Promise<UseQueryReturnType<Data, DataError>>;

export type InfiniteQueryHook<R extends AnyRepository, Name extends keyof R> = <Data = PagedDataOf<R, Name>>(
  ...call: ReactiveCall<R, Name, InfiniteSettings<R, Name, Data>>
) => UseInfiniteQueryReturnType<Data, DataError>;

export type SuspenseInfiniteQueryHook<R extends AnyRepository, Name extends keyof R> = <Data = PagedDataOf<R, Name>>(
  ...call: ReactiveCall<R, Name, Suspending<InfiniteSettings<R, Name, Data>>, never>
) => Promise<UseInfiniteQueryReturnType<Data, DataError>>;

export type MutationHook<R extends AnyRepository, Name extends keyof R> = <Context = unknown>(
  settings?: MaybeRefOrGetter<WriteSettings<R, Name, Context>>,
) => UseMutationReturnType<ResultOf<R, Name>, DataError, Variables<R, Name>, Context>;

type HookFactory<R, Name> = [Repository: RepositoryClass<R>, method: Name, context: DataLayerContext];

export function queryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): QueryHook<R, Name> {
  return readHook(target, readSettings, useQuery);
}

export function suspenseQueryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): SuspenseQueryHook<R, Name> {
  return suspending(readHook(target, readSettings, useQuery));
}

export function infiniteQueryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): InfiniteQueryHook<R, Name> {
  return readHook(target, infiniteSettings, useInfiniteQuery);
}

export function suspenseInfiniteQueryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): SuspenseInfiniteQueryHook<R, Name> {
  return suspending(readHook(target, infiniteSettings, useInfiniteQuery));
}

export function mutationHook<R extends AnyRepository, Name extends keyof R & string>(
  ...[Repository, method, context]: HookFactory<R, Name>
): MutationHook<R, Name> {
  const optionsOf = mutationOptionsFactory<R, Name>(method);
  return function useWrite(settings) {
    const { connection, queryClient } = useDataLayer(context);
    // Vue Query's type for options unwraps refs at any depth, which TypeScript cannot do to a type parameter.
    return useMutation(
      () => optionsOf(instanceIn(connection.value, Repository), toValue(settings)) as never,
      queryClient,
    );
  };
}

/** The kinds of read differ only in their options and in the TanStack composable; the types above keep them apart. */
function readHook<Hook>(
  [Repository, method, context]: HookFactory<AnyRepository, string>,
  optionsOf: (call: MethodCall, settings: AnySettings) => object,
  useTanStackQuery: (options: never, client: QueryClient) => unknown,
): Hook {
  return function useRead(args?: unknown, given?: MaybeRefOrGetter<AnySettings>) {
    const { connection, queryClient } = useDataLayer(context);
    const currentOptions = (): object => {
      const { call: options, ...settings } = toValue(given) ?? {};
      const repository = instanceIn(connection.value, Repository);
      const { placeholderData } = { ...queryClient.getDefaultOptions().queries, ...settings };
      return {
        ...optionsOf({ repository, method, args: currentArguments(args), options }, settings),
        // TanStack keeps what `keepPreviousData` gave until it gets another function, which a sign-out must bring.
        ...(typeof placeholderData === 'function' && { placeholderData: placeholderData.bind(undefined) }),
      };
    };
    return useTanStackQuery(currentOptions as never, queryClient);
  } as Hook;
}

/** The composable as one to await in an async `setup`. It rejects where the first read fails. */
function suspending<Hook>(useRead: (...call: unknown[]) => UseQueryReturnType<unknown, DataError>): Hook {
  return async function useSuspendingRead(...call: unknown[]) {
    const query = useRead(...call);
    const { data, error } = await query.suspense();
    if (error && data === undefined) throw error;
    return query;
  } as Hook;
}
