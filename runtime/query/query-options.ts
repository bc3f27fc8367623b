import type { DataTag, QueryFunction, QueryKey, QueryObserverOptions, SkipToken } from '@tanstack/query-core';
import type { DataError } from '../core/errors.js';
import { callMethodWith, methodCall } from '../core/repository/invoke.js';
import type { AnyRepository, MethodCall } from '../core/repository/repository.js';
import type { CallOf, OptionsOf, ResultOf } from '../core/repository/types.js';
import { startEntityUpdates, type Reply } from './entity-updates.js';
import { keyAndMetaOf, pinCall } from './keys.js';
import { LinkCredentials } from './link-credentials.js';
import { replacedClientsOf, replacedError } from './replaced-clients.js';
import type { QueryClient } from './query-client.js';

/** TanStack cancels a query itself. */
export type QueryCallOptions<R, Name> = Omit<OptionsOf<R, Name>, 'signal'>;

/** What a query holds: the method's result, with null for no content, since TanStack refuses undefined. */
export type QueryData<R, Name extends keyof R> = WithoutUndefined<ResultOf<R, Name>>;
type WithoutUndefined<Value> = Value extends undefined ? null : Value;

/** The options that can be functions of the query, whose key Vue Query types in a way of its own. */
type OfQuery =
  | 'enabled'
  | 'staleTime'
  | 'refetchInterval'
  | `refetchOn${'Mount' | 'Reconnect' | 'WindowFocus'}`
  | 'retryOnMount'
  | 'throwOnError'
  | 'placeholderData'
  | 'persister';

/** TanStack's options, in a form that the hooks of every framework take. */
export type SharedOptions<Options> = {
  [
    Key in keyof Options as Exclude<
      Key,
      'suspense' | 'queryKey' | 'queryFn' | 'initialData' | 'queryKeyHashFn' | 'behavior'
    >
  ]: Key extends OfQuery ? Exclude<Options[Key], (...parameters: never) => unknown> : Options[Key];
};

export type ReadOptions<Data> = SharedOptions<QueryObserverOptions<Data, DataError>> & {
  queryKey: DataTag<QueryKey, Data, DataError>;
  queryFn: QueryFunction<Data>;
};

export type QueryOptionsFactory<R, Name extends keyof R> = (
  repository: R,
  ...call: CallOf<R, Name, QueryCallOptions<R, Name>>
) => ReadOptions<QueryData<R, Name>>;

export function queryOptionsFactory<R extends AnyRepository, Name extends keyof R & string>(
  method: Name,
): QueryOptionsFactory<R, Name> {
  return (repository, ...call) => readOptions(methodCall(repository, method, call)) as ReadOptions<QueryData<R, Name>>;
}

/** In place of arguments, TanStack's `skipToken` holds a query back. It is a symbol, and is not imported here. */
export function isSkipped(args: unknown): args is SkipToken {
  return typeof args === 'symbol';
}

export function readOptions(given: MethodCall): QueryObserverOptions<unknown, DataError> {
  const call = pinCall(given);
  if (isSkipped(call.args)) return { ...keyAndMetaOf({ ...call, args: { skipped: true } }), queryFn: call.args };
  return {
    ...keyAndMetaOf(call),
    // The client's own policy has already retried.
    retry: false,
    async queryFn({ client, queryKey, signal }) {
      let reply: Reply | undefined;
      const result = await callMethodWith(callForFetch(call, client, signal), async (operationCall) => {
        const sent = await new LinkCredentials().send(operationCall);
        reply = { call, operationCall, sent, replace: (_data, newer) => newer ?? null };
        return sent;
      });
      if (reply && !signal.aborted) startEntityUpdates(client, queryKey, reply);
      return result ?? null;
    },
  };
}

/** The call for one fetch of a query. */
export function callForFetch(call: MethodCall, queryClient: QueryClient, signal: AbortSignal): MethodCall {
  if (replacedClientsOf(queryClient).has(call.repository.$client)) throw replacedError();
  return { ...call, options: { ...call.options, signal } };
}
