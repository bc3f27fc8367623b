import { callError } from '../call.js';
import type { BasicCredentials, Provided } from '../options.js';
import { type DataRequest, withHeaders } from '../request.js';
import { andThen, isPromise, type MaybePromise } from '../maybe-promise.js';
import type { Authorize, Call } from '../types.js';
import { ownValue } from '../values.js';
import { withTimeout } from './timeout.js';

export type { Authorize } from '../types.js';

/** For a source that declares one bearer scheme, or none at all. */
export const authorizeBearer: Authorize = (request, auth) => {
  const [name = ''] = request.security?.flat() ?? [];
  return andThen(readCredential(request, ownValue(auth.schemes, name) ?? auth.token), (token) => {
    if (!token) return request;
    keepSecret(request, `${token}`);
    return withHeaders(request, {
      authorization: request.headers['authorization'] ?? withPrefix('Bearer', `${token}`),
    });
  });
};

/** A token that was stored with its prefix does not get a second one. */
export function withPrefix(prefix: string, token: string): string {
  const firstWord = /^(\S+) /.exec(token)?.[1]?.toLowerCase();
  return firstWord && [prefix.toLowerCase(), 'bearer', 'token'].includes(firstWord) ? token : `${prefix} ${token}`;
}

/** A call option for what stores a reply, and has to keep the call's credentials out of it. */
export interface CredentialListener {
  onCredential?: ((credential: string) => void) | undefined;
}

/** Keeps a credential out of errors, also where the server quotes it without its prefix. */
export function keepSecret({ call }: DataRequest, credential: string): void {
  const options: Call['options'] & CredentialListener = call.options;
  for (const secret of new Set([credential, credential.replace(/^\S+ +/, '')])) {
    call.secrets.push(secret);
    options.onCredential?.(secret);
  }
}

type CredentialValue = string | BasicCredentials | null | undefined;

export function readCredential(
  request: DataRequest,
  provided: Provided<CredentialValue>,
): MaybePromise<CredentialValue> {
  const fail = (cause: unknown): Promise<never> =>
    Promise.reject(callError(request.call, 'UNAUTHENTICATED', 'The credentials could not be read.', { cause }));
  try {
    const value = typeof provided === 'function' ? provided() : provided;
    if (!isPromise(value)) return value as CredentialValue;
    return withTimeout(request, () => Promise.resolve(value).catch(fail));
  } catch (cause) {
    return fail(cause);
  }
}
