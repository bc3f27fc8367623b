import type { Query } from '@tanstack/query-core';
import { changeItems, listPathOf } from '../core/repository/lists.js';
import { type AnyRepository, chooseBinding } from '../core/repository/repository.js';
import type { ArgsOf, ItemOf, MethodName, PagedMethodName, ResultOf } from '../core/repository/types.js';
import { isPresent } from '../core/values.js';
import { changePages } from './infinite-options.js';
import { isInfinite, keyPrefix } from './keys.js';
import { addOptimisticUpdate, type Change } from './optimistic-updates.js';
import type { QueryClient } from './query-client.js';

// Conditional, so that the compiler settles the method before it reads the function, and keeps its literals narrow.
type ResultChange<R, Name> = Name extends keyof R
  ? (result: NonNullable<ResultOf<R, Name>>) => NonNullable<ResultOf<R, Name>>
  : never;
type ItemChange<R extends AnyRepository, Name> = Name extends keyof R
  ? (item: ItemOf<R, Name>) => ItemOf<R, Name> | null
  : never;

/**
 * Shows what a write is expected to do while it runs. Every change is taken back if the write fails.
 * A function given here may run more than once, and must return a copy in place of changing what it gets.
 */
export interface OptimisticCache<R extends AnyRepository> {
  /** Changes every cached result of a method, and every page of its infinite queries. */
  update<Name extends MethodName<R>>(method: Name, change: ResultChange<R, Name>): void;
  /** Changes the cached results whose arguments include these. */
  update<Name extends MethodName<R>>(method: Name, args: Partial<ArgsOf<R, Name>>, change: ResultChange<R, Name>): void;
  /** Changes every cached item of a paged method. Returning null removes the item. */
  updateItems<Name extends PagedMethodName<R>>(method: Name, change: ItemChange<R, Name>): void;
  /** The same for another repository's reads. */
  of<Other extends AnyRepository>(repository: Other): OptimisticCache<Other>;
}

/** @param touched Collects the queries that are changed, and stands for the write as the owner of its updates. */
export function optimisticCache<R extends AnyRepository>(
  client: QueryClient,
  repository: R,
  touched: Set<Query>,
): OptimisticCache<R> {
  function update(method: string, args: unknown, change: Change): void {
    const changeResult: Change = (result) => (isPresent(result) ? change(result) : result);
    for (const query of client.getQueryCache().findAll({ queryKey: keyPrefix(repository, method, args) })) {
      touched.add(query);
      addOptimisticUpdate(
        client,
        query,
        touched,
        isInfinite(query) ? (data) => changePages(data, changeResult) : changeResult,
      );
    }
  }

  return {
    update(method: string, ...rest: unknown[]) {
      const change = rest.pop() as Change;
      update(method, rest[0], change);
    },
    updateItems(method, change) {
      const path = listPathOf(chooseBinding(repository, method)[0]);
      update(method, {}, (result) => changeItems(result, path, change as Change));
    },
    of: (other) => optimisticCache(client, other, touched),
  };
}
