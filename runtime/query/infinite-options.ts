import type {
  DataTag,
  InfiniteData,
  InfiniteQueryObserverOptions,
  QueryFunction,
  QueryKey,
} from '@tanstack/query-core';
import type { DataError } from '../core/errors.js';
import { methodCall } from '../core/repository/invoke.js';
import { itemsIn, listPathOf } from '../core/repository/lists.js';
import type { Path } from '../core/repository/paths.js';
import type { PagePosition } from '../core/repository/positions.js';
import { readPage } from '../core/repository/read-page.js';
import type { AnyRepository, MethodCall } from '../core/repository/repository.js';
import type { CallOf, ItemOf, ResultOf } from '../core/repository/types.js';
import { asText } from '../core/values.js';
import { startEntityUpdates } from './entity-updates.js';
import { keyAndMetaOf, pinCall } from './keys.js';
import { LinkCredentials } from './link-credentials.js';
import { callForFetch, isSkipped, type QueryCallOptions, type SharedOptions } from './query-options.js';

/** Null for the first page. */
export type PageParam = PagePosition | null;

/** A page as the cache holds it. A mapper may drop the cursor, so that is kept beside the result. */
export interface CachedPage<Result = unknown> {
  readonly result: Result;
  readonly next: PageParam;
  readonly listPath: Path;
  /** Set on a last page that only repeats the one before it. */
  readonly isRepeat?: true;
}

/** An infinite query's `data`: the pages as the method returns them, and all their items in one list. */
export interface PagedData<Result = unknown, Item = unknown> extends InfiniteData<Result, PageParam> {
  items: Item[];
}

export type PagedDataOf<R extends AnyRepository, Name extends keyof R> = PagedData<ResultOf<R, Name>, ItemOf<R, Name>>;

export type InfiniteOptions<Result, Data> = Omit<
  InfiniteQueryObserverOptions<CachedPage<Result>, DataError, Data, QueryKey, PageParam>,
  'suspense'
>;

export type InfiniteReadOptions<Result, Data> = SharedOptions<InfiniteOptions<Result, Data>> & {
  queryKey: DataTag<QueryKey, InfiniteData<CachedPage<Result>, PageParam>, DataError>;
  queryFn: QueryFunction<CachedPage<Result>, QueryKey, PageParam>;
};

export type InfiniteOptionsFactory<R extends AnyRepository, Name extends keyof R> = (
  repository: R,
  ...call: CallOf<R, Name, QueryCallOptions<R, Name>>
) => InfiniteReadOptions<ResultOf<R, Name>, PagedDataOf<R, Name>>;

export function infiniteOptionsFactory<R extends AnyRepository, Name extends keyof R & string>(
  method: Name,
): InfiniteOptionsFactory<R, Name> {
  return (repository, ...call) =>
    infiniteOptions(methodCall(repository, method, call)) as ReturnType<InfiniteOptionsFactory<R, Name>>;
}

export function infiniteOptions(given: MethodCall): InfiniteOptions<unknown, PagedData> {
  const call = pinCall(given);
  const paging = { initialPageParam: null, getNextPageParam, select: pagedData };
  if (isSkipped(call.args)) {
    return { ...keyAndMetaOf({ ...call, args: { skipped: true } }, true), ...paging, queryFn: call.args };
  }
  return {
    ...keyAndMetaOf(call, true),
    ...paging,
    retry: false,
    async queryFn({ client, queryKey, signal, pageParam }) {
      const credentials = new LinkCredentials();
      const { result, next, binding, operationCall, sent, args, sentItems, addsItems } = await readPage(
        callForFetch(call, client, signal),
        pageParam ?? undefined,
        credentials.send,
      );
      const page = pageParam ? asText(pageParam) : undefined;
      const replace = (data: unknown, newer: unknown): unknown =>
        changePages(data, (old, param) => (asText(param) === asText(pageParam) ? newer : old));
      if (operationCall && !signal.aborted) {
        startEntityUpdates(client, queryKey, { call: { ...call, args }, operationCall, sent, page, replace });
      }
      const isRepeat = sentItems.length > 0 && !addsItems;
      const nextParam = typeof next?.at === 'string' ? { ...next, at: credentials.removeFrom(next.at) } : next;
      return { result, next: nextParam ?? null, listPath: listPathOf(binding), ...(isRepeat && { isRepeat }) };
    },
  };
}

/** A copy of an infinite query's cached data, with the result of each page changed. */
export function changePages(data: unknown, change: (result: unknown, param: unknown) => unknown): unknown {
  const { pages, pageParams } = data as InfiniteData<CachedPage>;
  return {
    pages: pages.map((page, index) => ({ ...page, result: change(page.result, pageParams[index]) })),
    pageParams,
  };
}

export function pagedData(data: InfiniteData<CachedPage, PageParam>): PagedData {
  const pages = data.pages.filter(({ isRepeat }) => !isRepeat);
  return {
    pages: pages.map(({ result }) => result),
    pageParams: data.pageParams.slice(0, pages.length),
    items: pages.flatMap(({ result, listPath }) => itemsIn(result, listPath) ?? []),
  };
}

function getNextPageParam({ next }: CachedPage, _pages: unknown, _param: unknown, visited: PageParam[]): PageParam {
  return next && visited.some((param) => param && asText(param.at) === asText(next.at)) ? null : next;
}
