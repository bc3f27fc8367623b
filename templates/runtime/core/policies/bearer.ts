import { callError } from '../call.js';
import type { AuthOptions, BasicCredentials, Provided } from '../options.js';
import { type DataRequest, withHeaders } from '../request.js';
import { ownValue } from '../values.js';
import { withTimeout } from './timeout.js';

/** Credentials that are at hand are not awaited, so a request leaves in the turn of its call, as Angular's tests expect. */
export type Soon<Value> = Value | Promise<Value>;

export function andThen<Value, Result>(value: Soon<Value>, next: (value: Value) => Soon<Result>): Soon<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Gives a copy of the request that carries its credentials. A header that the caller set stays as it is. */
export type Authorize = <Request extends DataRequest>(request: Request, auth: AuthOptions) => Soon<Request>;

/** For a source that declares one bearer scheme, or none at all. */
export const authorizeBearer: Authorize = (request, auth) => {
  const [name = ''] = request.security?.flat() ?? [];
  return andThen(readCredential(request, ownValue(auth.schemes, name) ?? auth.token), (token) => {
    if (!token) return request;
    request.call.secrets.push(`${token}`);
    return withHeaders(request, { authorization: request.headers['authorization'] ?? `Bearer ${token}` });
  });
};

type CredentialValue = string | BasicCredentials | null | undefined;

export function readCredential(request: DataRequest, provided: Provided<CredentialValue>): Soon<CredentialValue> {
  const fail = (cause: unknown): Promise<never> =>
    Promise.reject(callError(request.call, 'UNAUTHENTICATED', 'The credentials could not be read.', { cause }));
  try {
    const value = typeof provided === 'function' ? provided() : provided;
    if (!(value as Partial<PromiseLike<unknown>> | undefined)?.then) return value as CredentialValue;
    return withTimeout(request, () => Promise.resolve(value).catch(fail));
  } catch (cause) {
    return fail(cause);
  }
}
