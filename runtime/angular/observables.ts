import type { Observable } from 'rxjs';
import { onAbort } from '../core/abort.js';
import { items, pages } from '../core/repository/pages.js';
import type { CallOf, Given, ItemOf, MethodName, PagedMethodName, ResultOf } from '../core/repository/types.js';
import { watch } from '../core/repository/watch.js';
import { drain } from './host.js';
import type { AnyObservableRepository } from './repository.js';

/**
 * A read's result, now and whenever it changes: with the cache on GraphQL, after each write on REST.
 * A failure ends it, as it does any Observable.
 * @example readonly order$ = watch$(this.orders, 'getOrder', { id });
 */
export function watch$<R extends AnyObservableRepository, Name extends MethodName<R>>(
  repository: Given<R, AnyObservableRepository>,
  method: Name,
  ...call: CallOf<R, Name>
): Observable<ResultOf<R, Name>> {
  return repository.$host.live(call[1]?.signal, (observer, signal) => {
    onAbort(signal, observer.error);
    watch<R, Name>(repository, method, ...withSignal(call, signal)).subscribe(observer);
  });
}

/**
 * Each page of a paged method. The next is fetched once the last was handed over, so `take` stops the paging.
 * @example pages$(this.orders, 'listOrders', { limit: 50 }).pipe(take(3))
 */
export function pages$<R extends AnyObservableRepository, Name extends PagedMethodName<R>>(
  repository: Given<R, AnyObservableRepository>,
  method: Name,
  ...call: CallOf<R, Name>
): Observable<ResultOf<R, Name>> {
  return repository.$host.task(call[1]?.signal, (observer, signal) => {
    void drain(pages<R, Name>(repository, method, ...withSignal(call, signal)), observer, signal);
  });
}

/**
 * Each item of a paged method, across its pages.
 * @example items$(this.orders, 'listOrders', { status: 'open' }).pipe(toArray())
 */
export function items$<R extends AnyObservableRepository, Name extends PagedMethodName<R>>(
  repository: Given<R, AnyObservableRepository>,
  method: Name,
  ...call: CallOf<R, Name>
): Observable<ItemOf<R, Name>> {
  return repository.$host.task(call[1]?.signal, (observer, signal) => {
    void drain(items<R, Name>(repository, method, ...withSignal(call, signal)), observer, signal);
  });
}

function withSignal<Call extends readonly [unknown?, (object | undefined)?]>(
  [args, options]: Call,
  signal: AbortSignal,
): Call {
  const call: readonly unknown[] = [args, { ...options, signal }];
  return call as Call;
}
