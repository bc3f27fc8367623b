// How the policies' requests and replies, and those of `HttpClient`, stand for one another.
import {
  HttpContext,
  HttpContextToken,
  HttpErrorResponse,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
  type HttpResponseBase,
} from '@angular/common/http';
import type { FetchRequest } from '../core/fetch.js';
import { isBlob } from '../core/files.js';
import type { ResponseInfo } from '../core/options.js';
import { contextKey } from '../core/read-identity.js';
import type { Call } from '../core/transport.js';
import { isPresent } from '../core/values.js';
import type { AngularOptions } from './options.js';

export interface OutgoingRequest extends FetchRequest {
  readonly responseType?: 'text' | 'blob' | 'stream';
}

export interface Reply extends ResponseInfo {
  readonly body: unknown;
  /** The URL that answered, where a redirect led to it. */
  readonly redirectedTo?: string | undefined;
}

/** Set on this library's requests, and on no others. */
export const DATA_REQUEST = /* @__PURE__ */ new HttpContextToken<OutgoingRequest | undefined>(() => undefined);

/** Without these, a reply from the transfer cache could not be read or paged. */
const NEEDED_HEADERS = ['content-type', 'link'];

export function optionsOf({ options }: Call): Call['options'] & AngularOptions {
  return options;
}

/** Responses are asked for as text: `HttpClient` would round large integers, and drop a body that is not JSON. */
export function toHttpRequest(request: OutgoingRequest): HttpRequest<unknown> {
  const { call, method, url, headers, body = null, fetchOptions: { credentials, ...fetchOptions } = {} } = request;
  const { httpContext = new HttpContext(), onUploadProgress } = optionsOf(call);
  const context = new HttpContext();
  for (const token of httpContext.keys()) context.set(token, httpContext.get(token));
  const init = {
    ...fetchOptions,
    ...(credentials === 'include' ? { withCredentials: true } : credentials && { credentials }),
    headers: new HttpHeaders({ ...headers }),
    context: context.set(DATA_REQUEST, request),
    responseType: request.responseType === 'blob' ? ('blob' as const) : ('text' as const),
    reportProgress: onUploadProgress !== undefined || request.onText !== undefined,
    transferCache: transferCacheOf(request),
  };
  return new HttpRequest(method, url, body, init);
}

/** Angular knows `Authorization` and cookies as credentials, but would write an API key's answer into the page. */
function transferCacheOf({ call, url, responseType }: OutgoingRequest): false | { includeHeaders: string[] } {
  const { transferCache = {}, httpContext } = optionsOf(call);
  // A `Blob` would reach the browser without its bytes, and a context cannot be compared with one in another process.
  if (!transferCache || call.operation.kind !== 'read' || responseType === 'blob' || contextKey({ httpContext })) {
    return false;
  }
  const isInUrl = (secret: string): boolean => url.includes(`=${encodeURIComponent(secret)}`);
  if (transferCache === true) return !call.secrets.some(isInUrl) && { includeHeaders: NEEDED_HEADERS };
  return call.secrets.length === 0 && { includeHeaders: [...NEEDED_HEADERS, ...(transferCache.includeHeaders ?? [])] };
}

/** Interceptors and tests expect a JSON body as an object. It stays text where that would change it. */
export function withJsonObject(req: HttpRequest<unknown>): HttpRequest<unknown> {
  const { body } = req;
  if (typeof body !== 'string' || !/[/+]json\b/.test(req.headers.get('content-type') ?? '')) return req;
  try {
    const value: unknown = JSON.parse(body);
    return value && typeof value === 'object' && JSON.stringify(value) === body ? req.clone({ body: value }) : req;
  } catch {
    return req;
  }
}

/** The request with what interceptors have changed. */
export function fromHttpRequest<Request extends OutgoingRequest>(req: HttpRequest<unknown>, request: Request): Request {
  return {
    ...request,
    method: req.method,
    url: req.urlWithParams,
    headers: Object.fromEntries(entriesOf(req.headers)),
    body: req.serializeBody() ?? undefined,
    fetchOptions: req.withCredentials ? { ...request.fetchOptions, credentials: 'include' } : request.fetchOptions,
  };
}

/** As `HttpClient` does, it throws the response to a request that was refused. */
export function toHttpResponse({ status, headers, body, redirectedTo }: Reply, url: string): HttpResponse<unknown> {
  const init = { status, headers: new HttpHeaders(headers), url: redirectedTo ?? url, redirected: !!redirectedTo };
  if (status < 200 || status >= 300) throw new HttpErrorResponse({ ...init, error: body });
  return new HttpResponse({ ...init, body });
}

/** @param body An interceptor that answers by itself gives an object, whatever was asked for. */
export function toReply(
  { status, headers, url, redirected }: HttpResponseBase & { readonly redirected?: boolean | undefined },
  body: unknown,
  { responseType = 'text' }: OutgoingRequest,
): Reply {
  const isParsed = responseType !== 'stream' && typeof body !== 'string' && isPresent(body) && !isBlob(body);
  return {
    status,
    headers: new Headers(entriesOf(headers)),
    body: isParsed ? JSON.stringify(body) : (body ?? ''),
    redirectedTo: (redirected && url) || undefined,
  };
}

function entriesOf(headers: HttpHeaders): [string, string][] {
  return headers.keys().map((name) => [name.toLowerCase(), headers.getAll(name)?.join(', ') ?? '']);
}
