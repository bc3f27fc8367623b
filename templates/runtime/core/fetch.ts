import { callError } from './call.js';
import { type DataError, isDataError } from './errors.js';
import { pageUrl, resolveUrl, sameOrigin } from './origin.js';
import type { DataRequest } from './request.js';
import type { Call } from './transport.js';

const MOST_REDIRECTS = 20;

export interface FetchRequest extends DataRequest {
  readonly method: string;
  readonly body?: BodyInit | undefined;
}

/** The headers that say nothing about the user, and so may go to any origin. */
export function harmlessHeaders(headers: DataRequest['headers']): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => /^(accept.*|content-type|range)$/.test(name)));
}

/**
 * Sends a request with the client's `fetch`. Outside a browser it follows redirects itself, since `fetch` would hand
 * every header but `Authorization` and `Cookie` to another origin. Wrap what it throws with `networkError`.
 */
export async function fetchRequest(request: FetchRequest): Promise<Response> {
  const { call, signal = null, fetchOptions } = request;
  const send = call.options.fetch ?? fetch;
  const follow = !pageUrl() && (fetchOptions?.redirect ?? 'follow') === 'follow';
  let { url, method, headers, body } = request;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const init: RequestInit = { ...fetchOptions, method, headers, signal };
    if (body !== undefined) init.body = body;
    if (follow) init.redirect = 'manual';
    const response = await send(url, init);
    const { status } = response;
    const location = follow && [301, 302, 303, 307, 308].includes(status) && response.headers.get('location');
    if (!location) return response;

    response.body?.cancel().catch(() => undefined);
    const target = resolveUrl(location, url);
    if (!/^(https?:|\/)/.test(target)) break;
    if (!sameOrigin(target, url)) headers = harmlessHeaders(headers);
    if (status === 303 ? method !== 'HEAD' : status < 303 && method === 'POST') {
      headers = Object.fromEntries(Object.entries(headers).filter(([name]) => name !== 'content-type'));
      method = 'GET';
      body = undefined;
    }
    url = target;
  }
  throw callError(call, 'INVALID_RESPONSE', `The redirects of ${call.operation.name} lead to no response.`);
}

/** The error for a request that could not be sent, or a body that could not be read to its end. */
export function networkError(call: Call, cause: unknown): DataError {
  if (isDataError(cause)) return cause;
  if ((cause as { cause?: { code?: string } } | undefined)?.cause?.code === 'ERR_INVALID_URL') {
    return callError(call, 'INVALID_REQUEST', `The source ${call.operation.source.name} needs an absolute baseUrl.`);
  }
  return callError(call, 'NETWORK', `The connection failed during ${call.operation.name}.`, { cause });
}
