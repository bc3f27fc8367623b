import type { ApolloLink } from '@apollo/client';
import { type Observable, Subscription, tap } from 'rxjs';
import { onAbort, throwIfAborted } from '../../core/abort.js';
import type { GraphqlResult } from '../errors.js';

/** Gives one result to the links before. */
export type Emit = (result: GraphqlResult) => void;

/** Hands on each result of the links that follow, until they complete. Aborting, or a throw, unsubscribes from them. */
export function forEachResult(
  results: Observable<ApolloLink.Result>,
  signal: AbortSignal | undefined,
  emit: Emit,
): Promise<void> {
  const emitted = results.pipe(tap((result) => emit(result)));
  return whileSubscribed<void>(signal, (resolve, reject) => emitted.subscribe({ error: reject, complete: resolve }));
}

/** A promise that a subscription settles. It unsubscribes when the promise settles or the signal aborts. */
export function whileSubscribed<Value>(
  signal: AbortSignal | undefined,
  subscribe: (resolve: (value: Value) => void, reject: (error: unknown) => void) => Subscription,
): Promise<Value> {
  const stop = new Subscription();
  return new Promise<Value>((resolve, reject) => {
    throwIfAborted(signal);
    stop.add(onAbort(signal, reject));
    // At once, so that a read made next does not join the request that is being given up.
    stop.add(onAbort(signal, () => stop.unsubscribe()));
    stop.add(subscribe(resolve, reject));
  }).finally(() => stop.unsubscribe());
}
