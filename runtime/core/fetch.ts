import { callError } from './call.js';
import { type DataError, isDataError } from './errors.js';
import type { ResponseInfo } from './options.js';
import { isSameUrl, pageUrl, resolveUrl, sameOrigin } from './origin.js';
import { noteUnsentToken } from './policies/unsent-token.js';
import type { DataRequest } from './request.js';
import type { Call } from './transport.js';
import { memberOf } from './values.js';

/** As in the Fetch standard. */
const MOST_REDIRECTS = 20;

const NEGOTIATION_HEADERS = /^(accept|content-type)/;

/** Without its key a write could be applied twice, and without its preconditions over a newer one. */
const WRITE_HEADERS = /^(accept|content-|if-|(x-)?idempotency-key$)/;

export interface FetchRequest extends DataRequest {
  readonly method: string;
  readonly body?: BodyInit | undefined;
  /** Those of a stored response. They are among `headers` only while the request is for their URL. */
  readonly validators?: Validators | undefined;
  /** Gets as much of the response's text as has come, each time more does. */
  readonly onText?: ((soFar: string) => void) | undefined;
}

/** The headers that make a request conditional, and the URL whose response they came from. */
export interface Validators {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
}

/** A response, and where it came from. */
export interface FetchedResponse {
  readonly response: Response;
  /** The URL that answered, where a redirect led to it. */
  readonly redirectedTo: string | undefined;
}

/** The request as it may go to a foreign origin: with only the headers that say nothing about the user. */
export function withoutCredentials<Request extends FetchRequest>(request: Request): Request {
  const fetchOptions = { ...request.fetchOptions, credentials: 'omit' };
  const kept = request.method === 'GET' ? NEGOTIATION_HEADERS : WRITE_HEADERS;
  return { ...withOnlyHeaders(request, kept), security: [], fetchOptions, isForeign: true };
}

function withOnlyHeaders<Request extends DataRequest>(request: Request, names: RegExp): Request {
  return {
    ...request,
    headers: Object.fromEntries(Object.entries(request.headers).filter(([key]) => names.test(key))),
  };
}

/**
 * Sends a request with the client's `fetch`. Outside a browser it follows redirects itself, since `fetch` would hand
 * every header but `Authorization` and `Cookie` to another origin. Wrap what it throws with `networkError`.
 */
export async function fetchRequest(request: FetchRequest, redirects = 0): Promise<FetchedResponse> {
  const { call, url, method, headers, body, signal = null, fetchOptions } = withFormBoundary(request);
  const send = call.options.fetch ?? fetch;
  const follow = followsRedirects(request);
  const init: RequestInit = { ...fetchOptions, method, headers, signal };
  if (body !== undefined) init.body = body;
  if (follow) init.redirect = 'manual';
  const response = await send(url, init);
  if (response.redirected) call.sentOn = true;
  const next = follow && redirectOf(request, response, redirects);
  if (!next) return { response, redirectedTo: response.redirected ? response.url : redirects > 0 ? url : undefined };
  response.body?.cancel().catch(() => undefined);
  return fetchRequest(next, redirects + 1);
}

/** Only `fetch` knows the boundary of a multipart form, so no configured `Content-Type` may take the place of its own. */
export function withFormBoundary<Request extends FetchRequest>(request: Request): Request {
  const isForm = typeof request.body === 'object' && request.body instanceof FormData;
  return isForm ? withOnlyHeaders(request, /^(?!content-type$)/) : request;
}

/** The request with the conditions of its `validators` if it is for their URL, and without them if not. */
export function withValidatorsForUrl<Request extends FetchRequest>(request: Request): Request {
  const { validators, url, headers } = request;
  if (!validators) return request;
  if (isSameUrl(url, validators.url)) return { ...request, headers: { ...headers, ...validators.headers } };
  return withOnlyHeaders(request, /^(?!if-none-match$|if-modified-since$)/);
}

export function followsRedirects({ fetchOptions }: FetchRequest): boolean {
  return !pageUrl() && (fetchOptions?.redirect ?? 'follow') === 'follow';
}

/** The request that a response redirects to, unless there have been too many `redirects` already. */
export function redirectOf<Request extends FetchRequest>(
  request: Request,
  { status, headers }: ResponseInfo,
  redirects: number,
): Request | undefined {
  const { url, method } = request;
  const isRedirect = [301, 302, 303, 307, 308].includes(status);
  const location = isRedirect && headers.get('location');
  if (!location || redirects === MOST_REDIRECTS) return undefined;
  let next = { ...request, url: resolveUrl(location, url) };
  if (!sameOrigin(next.url, url)) {
    noteUnsentToken(request.call, 'a redirect led to another origin. If the API is there, make it the baseUrl');
    next = withoutCredentials(next);
  }
  next = withValidatorsForUrl(next);
  // As `fetch` does: 307 and 308 keep the method, and 301 and 302 change only a POST.
  const becomesGet = status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST';
  if (!becomesGet) return next;
  request.call.sentOn = true;
  return { ...withOnlyHeaders(next, /^(?!content-)/), method: 'GET', body: undefined };
}

/** The error for a request that could not be sent, or a body that could not be read to its end. */
export function networkError(call: Call, cause: unknown): DataError {
  if (isDataError(cause)) return cause;
  if (memberOf(memberOf(cause, 'cause'), 'code') === 'ERR_INVALID_URL') {
    const { name } = call.operation.source;
    const remedy = "Set baseUrl for it under the client's sources.";
    return callError(call, 'INVALID_REQUEST', `The source ${name} needs an absolute baseUrl. ${remedy}`);
  }
  return callError(call, 'NETWORK', `The connection failed during ${call.operation.name}.`, { cause });
}
