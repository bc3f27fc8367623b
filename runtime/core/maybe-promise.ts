/** What is at hand is not awaited, so a request leaves in the turn of its call, as Angular's tests expect. */
export type MaybePromise<Value> = Value | Promise<Value>;

export function andThen<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return isPromise(value) ? value.then(next) : next(value);
}

/** Not `instanceof`: Zone.js and test runners put another `Promise` in place of the platform's. */
export function isPromise<Value>(value: Value | PromiseLike<Value>): value is Promise<Value> {
  return typeof (value as Partial<PromiseLike<Value>> | undefined)?.then === 'function';
}
