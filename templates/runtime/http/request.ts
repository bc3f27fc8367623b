import { toDataError } from '../core/call.js';
import { harmlessHeaders } from '../core/fetch.js';
import type { SourceOptions } from '../core/options.js';
import { resolveUrl, sameOrigin } from '../core/origin.js';
import { callHeaders, withHeaders } from '../core/request.js';
import type { Call } from '../core/transport.js';
import type { HttpRequest } from './exchange.js';
import type { EncodedBody, HttpOperation, Stringify } from './operation.js';
import type { HttpOptions } from './options.js';
import { asParameter, baseUrlOf, operationUrl, parameterParts } from './url.js';

const IDEMPOTENT_METHODS = ['GET', 'HEAD', 'OPTIONS', 'QUERY', 'PUT', 'DELETE'];

/** The request that a call stands for, before any policy. Whatever goes wrong here, nothing was sent. */
export function buildRequest(call: Call<HttpOperation>, options: SourceOptions & HttpOptions): HttpRequest {
  try {
    const request = operationRequest(call, baseUrlOf(call.operation, options));
    const { pageUrl } = call.options;
    if (pageUrl === undefined) return request;
    const url = resolveUrl(pageUrl, request.url);
    if (!/^(https?:|\/)/.test(url)) throw new Error('The next-page link is not an HTTP URL.');
    if (sameOrigin(url, request.url)) return { ...request, url };
    const fetchOptions = { ...request.fetchOptions, credentials: 'omit' } as const;
    return { ...request, url, headers: harmlessHeaders(request.headers), security: [], fetchOptions };
  } catch (error) {
    throw toDataError(call, error, 'INVALID_REQUEST');
  }
}

function operationRequest(call: Call<HttpOperation>, baseUrl: string): HttpRequest {
  const { operation, options } = call;
  const { method, accept = 'application/json', security } = operation;
  const stringify = operation.source.conversions?.stringify ?? JSON.stringify;
  const url = operationUrl(call, baseUrl, stringify);
  const { body, type } = encodeBody(call, stringify) ?? {};
  const request: HttpRequest = {
    call,
    method,
    url,
    headers: type ? { accept, 'content-type': type } : { accept },
    body,
    signal: options.signal,
    fetchOptions: options.fetchOptions,
    idempotent: IDEMPOTENT_METHODS.includes(method),
    security,
    responseType: responseTypeOf(operation),
  };
  return withParameterHeaders(withHeaders(request, callHeaders(call, url)), stringify);
}

function encodeBody({ operation, args }: Call<HttpOperation>, stringify: Stringify): EncodedBody | undefined {
  const { body, method } = operation;
  if (!body || args['body'] === undefined) return undefined;
  if (method === 'GET' || method === 'HEAD') throw new Error(`A ${method} request cannot have a body.`);
  return body.encode(args['body'], body, stringify);
}

function withParameterHeaders(request: HttpRequest, stringify: Stringify): HttpRequest {
  const { call } = request;
  const { headers = [], cookies = [] } = call.operation;
  for (const parameter of headers.map(asParameter)) {
    const parts = parameterParts(call, { ...parameter, style: 'simple' }, String, stringify);
    if (parts.length > 0) request = withHeaders(request, { [parameter.name]: parts.join() });
  }
  const escapeSemicolon = (text: string): string => text.replace(/;/g, '%3B');
  const pairs = cookies
    .map(asParameter)
    .flatMap((each) =>
      parameterParts(call, each, each.style === 'cookie' ? escapeSemicolon : encodeURIComponent, stringify),
    );
  if (pairs.length === 0) return request;
  return withHeaders(request, { cookie: [request.headers['cookie'] ?? [], pairs].flat().join('; ') });
}

function responseTypeOf({ kind, responses }: HttpOperation): HttpRequest['responseType'] {
  if (kind === 'stream') return 'stream';
  return Object.values(responses).some((content) => content?.as === 'binary') ? 'blob' : 'text';
}
