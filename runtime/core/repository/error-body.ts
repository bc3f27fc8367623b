import { isDataError } from '../errors.js';
import { bindingsOf } from './binding.js';
import { type AnyRepository, entryOf } from './repository.js';
import type { EntryTypes, Given, MethodName } from './types.js';

/** The bodies that the spec declares for a method's failures, by status. */
type ErrorBodies<R extends AnyRepository, Name> = EntryTypes<R, Name>[keyof EntryTypes<R, Name> & 'errorBodies'];
type StatusIn<Bodies> = Bodies extends unknown ? keyof Bodies : never;
type BodyIn<Bodies, Status> = Bodies extends unknown ? Bodies[Status & keyof Bodies] : never;

/**
 * The body of a method's failure, where it is the response that the spec declares under `status` (`404`, `'4XX'` or
 * `'default'`) and passes that response's validator. For any other failure it is undefined.
 * @example const conflict = errorBody(error, orders, 'closeOrder', 409);
 */
export function errorBody<
  R extends AnyRepository,
  Name extends MethodName<R>,
  Status extends StatusIn<ErrorBodies<R, Name>>,
>(
  error: unknown,
  repository: Given<R>,
  method: Name,
  status: Status,
): BodyIn<ErrorBodies<R, Name>, Status> | undefined {
  if (!isDataError(error) || error.declaredAs !== String(status)) return undefined;
  const isOwn = bindingsOf(entryOf(repository, method)).some(
    ({ operation }) => operation.name === error.operation && operation.source.name === error.source,
  );
  return isOwn ? (error.body as BodyIn<ErrorBodies<R, Name>, Status>) : undefined;
}
