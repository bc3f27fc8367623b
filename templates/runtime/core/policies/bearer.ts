import { callError } from '../call.js';
import type { AuthOptions, BasicCredentials, Provided } from '../options.js';
import { type DataRequest, withHeaders } from '../request.js';
import { ownValue } from '../values.js';
import { withTimeout } from './timeout.js';

/** Gives a copy of the request that carries its credentials. A header that the caller set stays as it is. */
export type Authorize = <Request extends DataRequest>(request: Request, auth: AuthOptions) => Promise<Request>;

/** For a source that declares one bearer scheme, or none at all. */
export const authorizeBearer: Authorize = async (request, auth) => {
  const [name = ''] = request.security?.flat() ?? [];
  const token = await readCredential(request, ownValue(auth.schemes, name) ?? auth.token);
  if (!token) return request;
  request.call.secrets.push(`${token}`);
  return withHeaders(request, { authorization: request.headers['authorization'] ?? `Bearer ${token}` });
};

export async function readCredential(
  request: DataRequest,
  provided: Provided<string | BasicCredentials>,
): Promise<string | BasicCredentials | null | undefined> {
  const fail = (cause: unknown): never => {
    throw callError(request.call, 'UNAUTHENTICATED', 'The credentials could not be read.', { cause });
  };
  let value;
  try {
    value = typeof provided === 'function' ? provided() : provided;
  } catch (cause) {
    fail(cause);
  }
  const pending = value;
  return typeof pending === 'string' ? pending : withTimeout(request, () => Promise.resolve(pending).catch(fail));
}
