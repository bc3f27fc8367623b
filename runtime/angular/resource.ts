import {
  assertInInjectionContext,
  computed,
  DestroyRef,
  effect,
  inject,
  Injector,
  PendingTasks,
  resource,
  type ResourceRef,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import type { DataError } from '../core/errors.js';
import { itemsIn, listPathOf } from '../core/repository/lists.js';
import { type AnyRepository, chooseBinding } from '../core/repository/repository.js';
import type { ArgsOf, CallOf, Given, ItemOf, MethodName, PagedMethodName, ResultOf } from '../core/repository/types.js';
import { watch } from '../core/repository/watch.js';
import { asText } from '../core/values.js';
import { ResourceLoader } from './resource-loader.js';

/** An Angular resource whose failures are `DataError`s. */
export interface DataResource<Value> extends ResourceRef<Value | undefined> {
  readonly error: Signal<DataError | undefined>;
  hasValue(): this is Loaded<Value> & this;
}

/** Its `hasValue` sets it apart even without `strictNullChecks`, so that an `else` branch still has a resource. */
type Loaded<Value> = ResourceRef<Exclude<Value, undefined>> & { hasValue(): true };

/** Its `value` holds the items of every page that was loaded. */
export interface PagedResource<Value, Item> extends DataResource<Value> {
  /** Empty while there is no value. */
  readonly items: Signal<readonly Item[]>;
  readonly hasMore: Signal<boolean>;
  readonly isLoadingMore: Signal<boolean>;
  /** Why the latest `loadMore` failed. The items stay as they were. */
  readonly loadMoreError: Signal<DataError | undefined>;
  loadMore(): Promise<void>;
}

/** The method's own options, and an injector for use outside an injection context. */
export type DataResourceOptions<R, Name extends keyof R> = Omit<
  R[Name] extends (args: never, options?: infer Options) => unknown ? NonNullable<Options> : never,
  'signal'
> & { injector?: Injector | undefined };

/** While `args` gives undefined, the resource is idle. It may be left out where the method needs no arguments. */
type ResourceCall<R, Name extends keyof R> =
  [] extends CallOf<R, Name>
    ? [args?: () => ArgsOf<R, Name> | undefined, options?: DataResourceOptions<R, Name>]
    : [args: () => ArgsOf<R, Name> | undefined, options?: DataResourceOptions<R, Name>];

type AnyResourceCall = [
  args?: () => unknown,
  options?: { injector?: Injector | undefined; variant?: string | undefined },
];

/**
 * A read as signals. It follows the signals that `args` reads, cancels what they have made stale, and stays current as
 * `watch` does.
 * @example readonly order = dataResource(inject(OrdersRepository), 'getOrder', () => ({ id: this.id() }));
 */
export function dataResource<R extends AnyRepository, Name extends MethodName<R>>(
  repository: Given<R>,
  method: Name,
  ...call: ResourceCall<R, Name>
): DataResource<ResultOf<R, Name>> {
  return watchAsResource<R, Name>(dataResource, repository, method, call).ref;
}

/**
 * A `dataResource` of a paged method, for a list that grows.
 * @example readonly orders = pagedResource(inject(OrdersRepository), 'listOrders', () => ({ status: this.status() }));
 */
export function pagedResource<R extends AnyRepository, Name extends PagedMethodName<R>>(
  repository: Given<R>,
  method: Name,
  ...call: ResourceCall<R, Name>
): PagedResource<ResultOf<R, Name>, ItemOf<R, Name>> {
  const { ref, loader, injector } = watchAsResource<R, Name>(pagedResource, repository, method, call);
  const tasks = injector.get(PendingTasks);
  const [, options]: AnyResourceCall = call;
  const listPath = listPathOf(chooseBinding(repository, method, options?.variant)[0]);
  return Object.assign(ref, {
    items: computed(() => ((ref.error() ? [] : itemsIn(ref.value(), listPath)) ?? []) as ItemOf<R, Name>[]),
    hasMore: computed(() => !ref.error() && (loader()?.hasMore() ?? false)),
    isLoadingMore: computed(() => loader()?.isLoadingMore() ?? false),
    loadMoreError: computed(() => loader()?.loadMoreError()),
    loadMore: async () => untracked(() => loader()?.loadMore().finally(tasks.add())),
  });
}

function watchAsResource<R extends AnyRepository, Name extends MethodName<R>>(
  caller: (...parameters: never) => unknown,
  repository: Given<R>,
  method: Name,
  [argsOf = () => ({}), { injector: given, ...options } = {}]: AnyResourceCall,
): {
  ref: DataResource<ResultOf<R, Name>>;
  loader: Signal<ResourceLoader<ResultOf<R, Name>> | undefined>;
  injector: Injector;
} {
  if (!given) assertInInjectionContext(caller);
  const injector = given ?? inject(Injector);
  const args = computed(argsOf, { equal: (a, b) => asText(a) === asText(b) });
  const signOuts = signal(0);
  const onSignOut = (): void => untracked(() => signOuts.update((count) => count + 1));
  // With a new loader, the resource drops its value and loads again.
  const loader = computed(() => {
    signOuts();
    const call = [args(), options] as CallOf<R, Name>;
    return call[0] && new ResourceLoader(watch<R, Name>(repository, method, ...call), onSignOut);
  });

  // The watcher outlasts a reload, which keeps its pages, so the loader's own abort signal cannot end it.
  let started: ResourceLoader<ResultOf<R, Name>> | undefined;
  const switchTo = (next?: typeof started): void => {
    if (next !== started) started?.stop();
    started = next;
  };
  const ref = resource({
    injector,
    params: loader,
    stream: ({ params }) => {
      switchTo(params);
      return params.load();
    },
  });
  const stopWhenIdle = effect(() => ref.status() === 'idle' && switchTo(), { injector });
  const destroy = ref.destroy.bind(ref);
  ref.destroy = () => {
    stopWhenIdle.destroy();
    switchTo();
    destroy();
  };
  injector.get(DestroyRef).onDestroy(() => switchTo());
  return { ref: ref as DataResource<ResultOf<R, Name>>, loader, injector };
}
