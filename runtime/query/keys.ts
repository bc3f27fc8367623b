import type { Query, QueryKey, QueryMeta } from '@tanstack/query-core';
import type { DataClient } from '../core/client.js';
import { bindingsOf } from '../core/repository/binding.js';
import { type AnyRepository, entryOf, type MethodCall } from '../core/repository/repository.js';
import type { ArgsOf, Given, MethodName } from '../core/repository/types.js';
import type { PinnedParameters } from '../core/shared-parameters.js';
import { asText } from '../core/values.js';

/** Keeps apart the data of libraries and clients that share a `QueryClient`. */
export function scopeOf(client: DataClient, library: string): string {
  return client.options.queryScope ?? library;
}

/**
 * A filter for the queries of a repository, of one of its methods, or of those whose arguments include the given ones.
 * @example queryClient.invalidateQueries({ queryKey: queryKeyOf(orders, 'listOrders') });
 */
export function queryKeyOf<R extends AnyRepository, Name extends MethodName<R>>(
  repository: Given<R>,
  method?: Name,
  args?: Partial<ArgsOf<R, Name>>,
): QueryKey {
  return keyPrefix(repository, method, args);
}

export function keyPrefix({ $client, $library, $name }: AnyRepository, method?: string, args?: unknown): QueryKey {
  const scope = scopeOf($client, $library);
  if (method === undefined) return [scope, $name];
  // TanStack hashes a key as JSON, which has no bigint.
  return [scope, $name, method, JSON.parse(asText(args ?? {}))];
}

/** What every query of ours has: its key, and the sources that it reads. */
export function identify(call: MethodCall, infinite?: true): { queryKey: QueryKey; meta: QueryMeta } {
  const { repository, method, args, options: { variant, locale } = {} } = call;
  const parameters = (call.options as PinnedParameters | undefined)?.pinnedParameters;
  const form = JSON.parse(
    asText({ infinite, variant, locale: typeof locale === 'function' ? locale() : locale, parameters }),
  );
  const sources = bindingsOf(entryOf(repository, method)).map(({ operation }) => operation.source.name);
  return { queryKey: [...keyPrefix(repository, method, args), form], meta: { sources } };
}

export function isInfinite({ queryKey }: Query): boolean {
  return (queryKey[queryKey.length - 1] as { infinite?: true }).infinite === true;
}

export function readsSource({ meta }: Query, source: string): boolean {
  return (meta?.['sources'] as string[] | undefined)?.includes(source) ?? false;
}
