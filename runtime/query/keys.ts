import type { Query, QueryKey, QueryMeta } from '@tanstack/query-core';
import type { DataClient } from '../core/client.js';
import { withPinnedParameters } from '../core/pinned-parameters.js';
import { currentLocale, variationOf } from '../core/read-identity.js';
import { bindingsOf } from '../core/repository/binding.js';
import { type AnyRepository, entryOf, type MethodCall } from '../core/repository/repository.js';
import type { ArgsOf, Given, MethodName } from '../core/repository/types.js';
import type { PinnedParameters } from '../core/shared-parameters.js';
import { asText, memberOf, ownValue } from '../core/values.js';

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

/** What every query of ours has: its key, and the sources that it reads. Give it a call from `pinCall`. */
export function keyAndMetaOf(call: MethodCall, infinite?: true): { queryKey: QueryKey; meta: QueryMeta } {
  const { repository, method, args, options = {} } = call;
  const { pinnedParameters: parameters }: MethodCall['options'] & PinnedParameters = options;
  const variation = variationOf({ ...options, locale: options.locale ?? localesOf(call).join() });
  const details = JSON.parse(asText({ infinite, variant: options.variant, ...variation, parameters }));
  return { queryKey: [...keyPrefix(repository, method, args), details], meta: { sources: sourcesOf(call) } };
}

/** The call with the client's current locale and shared parameters, so that each fetch under one key asks the same. */
export function pinCall(given: MethodCall): MethodCall {
  const call = withPinnedParameters(given);
  const [locale, ...others] = localesOf(call);
  // Variants whose sources differ in locale are each left their own.
  return others.length > 0 ? call : { ...call, options: { ...call.options, locale: () => locale } };
}

/** Changes when any locale of the client does, and with it the keys of its queries. */
export function localeSnapshotOf({ options }: DataClient): string {
  return [options, ...Object.values(options.sources ?? {})].map((each) => currentLocale(each ?? {})).join();
}

function localesOf(call: MethodCall): (string | undefined)[] {
  const { options } = call.repository.$client;
  const localeOf = (source: string): string | undefined =>
    currentLocale({ locale: call.options?.locale ?? ownValue(options.sources, source)?.locale ?? options.locale });
  return [...new Set(sourcesOf(call).map(localeOf))];
}

function sourcesOf({ repository, method }: MethodCall): string[] {
  const bindings = bindingsOf(entryOf(repository, method));
  return bindings.flatMap(({ operation, conversion }) => [
    operation.source.name,
    ...(conversion ? [conversion.source] : []),
  ]);
}

export function isInfinite({ queryKey }: Query): boolean {
  return memberOf(queryKey[queryKey.length - 1], 'infinite') === true;
}

export function readsSource({ meta }: Query, source: string): boolean {
  return [meta?.['sources']].flat().includes(source);
}
