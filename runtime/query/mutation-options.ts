import type { MutationObserverOptions, Query, QueryClient, QueryKey } from '@tanstack/query-core';
import type { DataError } from '../core/errors.js';
import { callMethod } from '../core/repository/invoke.js';
import type { AnyRepository } from '../core/repository/repository.js';
import type { ArgsOf, CallOf, OptionsOf, ResultOf } from '../core/repository/types.js';
import { keyPrefix } from './keys.js';
import { hasLayers, removeLayers } from './optimistic-updates.js';
import { type OptimisticCache, optimisticCache } from './optimistic-cache.js';

/** What `mutate` takes: the method's arguments, which can be left out where the method allows it. */
export type Variables<R, Name extends keyof R> = [] extends CallOf<R, Name> ? ArgsOf<R, Name> | void : ArgsOf<R, Name>;

export type WriteOptions<R, Name extends keyof R, Context = unknown> = Omit<
  MutationObserverOptions<ResultOf<R, Name>, DataError, Variables<R, Name>, Context>,
  '_defaulted'
>;

export interface WriteSettings<R extends AnyRepository, Name extends keyof R, Context = unknown> extends Omit<
  WriteOptions<R, Name, Context>,
  'mutationFn'
> {
  /** Changes cached reads at once. The changes are taken back if the write fails. */
  optimistic?: (args: ArgsOf<R, Name>, cache: OptimisticCache<R>) => void;
  /** The queries to read again afterwards, as `queryKeyOf` gives them. Default: all of this repository's. */
  invalidates?: readonly QueryKey[] | false;
  /** Options for the repository's method. A function is asked at each write, as an idempotency key needs. */
  call?: OptionsOf<R, Name> | ((args: ArgsOf<R, Name>) => OptionsOf<R, Name>);
}

export type MutationOptionsFactory<R extends AnyRepository, Name extends keyof R> = <Context = unknown>(
  repository: R,
  settings?: WriteSettings<R, Name, Context>,
) => WriteOptions<R, Name, Context>;

export function mutationOptionsFactory<R extends AnyRepository, Name extends keyof R & string>(
  method: Name,
): MutationOptionsFactory<R, Name> {
  return (repository, { optimistic, invalidates = [keyPrefix(repository)], call, ...rest } = {}) => ({
    mutationKey: [...keyPrefix(repository), method],
    // Whether a write may be repeated is for the client's policy to say.
    retry: false,
    ...rest,
    // All of it happens in here, so that `onMutate`, `onError` and the rest stay free for the app.
    async mutationFn(variables, { client }) {
      const args = (variables ?? {}) as ArgsOf<R, Name>;
      const touched = new Set<Query>();
      let succeeded = false;
      try {
        optimistic?.(args, optimisticCache(client, repository, touched));
        const options = typeof call === 'function' ? call(args) : call;
        const result = await callMethod({ repository, method, args, options });
        succeeded = true;
        return result as ResultOf<R, Name>;
      } finally {
        for (const query of touched) removeLayers(client, query, touched, succeeded);
        // A write that failed may still have been applied.
        if (invalidates) readAgain(client, invalidates, touched);
      }
    },
  });
}

function readAgain(client: QueryClient, keys: readonly QueryKey[], touched: ReadonlySet<Query>): void {
  const stale = new Set([...touched, ...keys.flatMap((queryKey) => client.getQueryCache().findAll({ queryKey }))]);
  for (const query of stale) query.invalidate();
  // A query that still shows another write's change is read when that write ends.
  void client.invalidateQueries({ predicate: (query) => stale.has(query) && !hasLayers(query) });
}
