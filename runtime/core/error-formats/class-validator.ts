import { memberOf } from '../values.js';
import { type ErrorReader, listWith, type ReportedError } from './reader.js';

/**
 * class-validator's own errors, which NestJS sends where an `exceptionFactory` hands them on:
 * `{ "message": [{ "property": "address", "children": [{ "property": "city", "constraints": { "isString": "…" } }] }] }`.
 */
export const readClassValidator: ErrorReader = (body) => {
  const lists = [memberOf(body, 'message'), memberOf(body, 'errors'), body];
  const fieldErrors = lists.flatMap((list) => errorsIn(list, []));
  return fieldErrors.length > 0 ? { fieldErrors } : undefined;
};

function errorsIn(list: unknown, parent: readonly string[]): ReportedError[] {
  return (listWith(list, 'property') ?? []).flatMap(({ property, constraints, children }) => {
    const field = [...parent, String(property)];
    const own = Object.entries(constraints ?? {}).map(([code, message]) => ({ field, message: String(message), code }));
    return [...own, ...errorsIn(children, field)];
  });
}
