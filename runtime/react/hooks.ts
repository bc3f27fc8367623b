// The generated hooks are made by these functions, from a repository's class, the name of a method and the library's context.
import {
  type QueryClient,
  type SkipToken,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryOptions,
  type UseQueryResult,
  useSuspenseInfiniteQuery,
  type UseSuspenseInfiniteQueryResult,
  useSuspenseQuery,
  type UseSuspenseQueryResult,
} from '@tanstack/react-query';
import { useMemo } from 'react';
import type { DataError } from '../core/errors.js';
import type { AnyRepository, MethodCall } from '../core/repository/repository.js';
import type { CallOf, ResultOf } from '../core/repository/types.js';
import type { Session } from '../core/session.js';
import { type AnySettings, type HookSettings, infiniteSettings, readSettings } from '../query/hook-settings.js';
import type { InfiniteOptions, PagedDataOf } from '../query/infinite-options.js';
import { mutationOptionsFactory, type Variables, type WriteSettings } from '../query/mutation-options.js';
import { type DataLayerContext, type RepositoryClass, useDataLayer, useRepositoryIn } from './provider.js';
import type { QueryData } from '../query/query-options.js';

type Suspending<Options> = Omit<Options, 'enabled' | 'placeholderData' | 'throwOnError'>;

type QuerySettings<R, Name extends keyof R, Data> = HookSettings<
  R,
  Name,
  UseQueryOptions<QueryData<R, Name>, DataError, Data>
>;

type InfiniteSettings<R extends AnyRepository, Name extends keyof R, Data> = HookSettings<
  R,
  Name,
  Omit<InfiniteOptions<ResultOf<R, Name>, Data>, 'select'> & Pick<UseQueryOptions, 'subscribed'>
> & { select?: (data: PagedDataOf<R, Name>) => Data };

export type QueryHook<R, Name extends keyof R> = <Data = QueryData<R, Name>>(
  ...call: CallOf<R, Name, QuerySettings<R, Name, Data>, SkipToken>
) => UseQueryResult<Data, DataError>;

export type SuspenseQueryHook<R, Name extends keyof R> = <Data = QueryData<R, Name>>(
  ...call: CallOf<R, Name, Suspending<QuerySettings<R, Name, Data>>>
) => UseSuspenseQueryResult<Data, DataError>;

export type InfiniteQueryHook<R extends AnyRepository, Name extends keyof R> = <Data = PagedDataOf<R, Name>>(
  ...call: CallOf<R, Name, InfiniteSettings<R, Name, Data>, SkipToken>
) => UseInfiniteQueryResult<Data, DataError>;

export type SuspenseInfiniteQueryHook<R extends AnyRepository, Name extends keyof R> = <Data = PagedDataOf<R, Name>>(
  ...call: CallOf<R, Name, Suspending<InfiniteSettings<R, Name, Data>>>
) => UseSuspenseInfiniteQueryResult<Data, DataError>;

export type MutationHook<R extends AnyRepository, Name extends keyof R> = <Context = unknown>(
  settings?: WriteSettings<R, Name, Context>,
) => UseMutationResult<ResultOf<R, Name>, DataError, Variables<R, Name>, Context>;

type HookFactory<R, Name> = [Repository: RepositoryClass<R>, method: Name, context: DataLayerContext];

export function queryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): QueryHook<R, Name> {
  return readHook(target, readSettings, useQuery);
}

export function suspenseQueryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): SuspenseQueryHook<R, Name> {
  return readHook(target, readSettings, useSuspenseQuery);
}

export function infiniteQueryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): InfiniteQueryHook<R, Name> {
  return readHook(target, infiniteSettings, useInfiniteQuery);
}

export function suspenseInfiniteQueryHook<R extends AnyRepository, Name extends keyof R & string>(
  ...target: HookFactory<R, Name>
): SuspenseInfiniteQueryHook<R, Name> {
  return readHook(target, infiniteSettings, useSuspenseInfiniteQuery);
}

export function mutationHook<R extends AnyRepository, Name extends keyof R & string>(
  ...[Repository, method, context]: HookFactory<R, Name>
): MutationHook<R, Name> {
  const optionsOf = mutationOptionsFactory<R, Name>(method);
  return function useWrite(settings) {
    return useMutation(optionsOf(useRepositoryIn(context, Repository), settings), useDataLayer(context).queryClient);
  };
}

/** The four kinds of read differ only in their options and in the TanStack hook; the types above keep them apart. */
function readHook<Hook>(
  [Repository, method, context]: HookFactory<AnyRepository, string>,
  optionsOf: (call: MethodCall, settings: AnySettings) => object,
  useTanStackHook: (options: never, client: QueryClient) => unknown,
): Hook {
  return function useRead(args?: unknown, { call: options, ...settings }: AnySettings = {}) {
    const call = { repository: useRepositoryIn(context, Repository), method, args, options };
    const { queryClient, session } = useDataLayer(context);
    const { placeholderData } = { ...queryClient.getDefaultOptions().queries, ...settings };
    const placeholder = usePlaceholderOf(session, placeholderData);
    return useTanStackHook({ ...optionsOf(call, settings), ...placeholder } as never, queryClient);
  } as Hook;
}

/** TanStack keeps what `keepPreviousData` gave until it gets another function, so each session has its own. */
function usePlaceholderOf(session: Session, placeholderData: unknown): Pick<AnySettings, 'placeholderData'> {
  return useMemo(
    () => (typeof placeholderData === 'function' ? { placeholderData: placeholderData.bind(undefined) } : {}),
    [placeholderData, session],
  );
}
