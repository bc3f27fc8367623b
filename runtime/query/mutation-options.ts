import type { MutationFunctionContext, MutationObserverOptions, Query, QueryKey } from '@tanstack/query-core';
import { throwIfAborted } from '../core/abort.js';
import type { DataError } from '../core/errors.js';
import { callMethod } from '../core/repository/invoke.js';
import type { AnyRepository } from '../core/repository/repository.js';
import type { ArgsOf, CallOf, OptionsOf, ResultOf } from '../core/repository/types.js';
import { type Session, signalWithin } from '../core/session.js';
import { invalidate } from './invalidation.js';
import { keyPrefix, scopeOf } from './keys.js';
import { settleOptimisticUpdates } from './optimistic-updates.js';
import { type OptimisticCache, optimisticCache } from './optimistic-cache.js';
import { inScope } from './scope-mutations.js';
import type { QueryClient } from './query-client.js';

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

/** The session in which each mutation was begun, by the context that TanStack gives all its callbacks. */
const sessions = /* @__PURE__ */ new WeakMap<MutationFunctionContext, Session>();

export function mutationOptionsFactory<R extends AnyRepository, Name extends keyof R & string>(
  method: Name,
): MutationOptionsFactory<R, Name> {
  return <Context>(repository: R, settings: WriteSettings<R, Name, Context> = {}) => {
    const { optimistic, invalidates = [keyPrefix(repository)], call, onMutate, ...rest } = settings;
    const { $client, $library } = repository;
    const mutationKey = rest.mutationKey ?? [...keyPrefix(repository), method];

    // Optimistic updates and invalidation happen in here, so that the callbacks stay free for the app.
    async function mutationFn(
      variables: Variables<R, Name>,
      context: MutationFunctionContext,
    ): Promise<ResultOf<R, Name>> {
      const { client } = context;
      const session = sessions.get(context) ?? $client.session;
      throwIfAborted(session.signal);
      const args = (variables ?? {}) as ArgsOf<R, Name>;
      const options = typeof call === 'function' ? call(args) : call;
      // An override may wait for something before it calls `super`.
      const { signal, release } = signalWithin(session, options?.signal);
      const updated = new Set<Query>();
      let hasSucceeded = false;
      try {
        optimistic?.(args, optimisticCache(client, repository, updated));
        const result = await callMethod({ repository, method, args, options: { ...options, signal } });
        hasSucceeded = true;
        return result as ResultOf<R, Name>;
      } finally {
        release();
        for (const query of updated) settleOptimisticUpdates(client, query, updated, hasSucceeded);
        // A write that failed may still have been applied.
        if (invalidates && !session.signal.aborted) {
          invalidate(client, new Set([...updated, ...queriesAt(client, invalidates)]));
        }
      }
    }

    return {
      // Whether a write may be repeated is for the client's policy to say.
      retry: false,
      ...rest,
      mutationKey,
      mutationFn: inScope(scopeOf($client, $library), mutationFn),
      // TanStack calls this at once, and `mutationFn` only when the mutation is no longer paused.
      onMutate(variables, context) {
        sessions.set(context, $client.session);
        const ofApp =
          onMutate ?? context.client.defaultMutationOptions<WriteOptions<R, Name, Context>>({ mutationKey }).onMutate;
        return ofApp?.(variables, context) as Context;
      },
    };
  };
}

function queriesAt(client: QueryClient, keys: readonly QueryKey[]): Query[] {
  return keys.flatMap((queryKey) => client.getQueryCache().findAll({ queryKey }));
}
