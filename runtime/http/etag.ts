import { type Validators, withValidatorsForUrl } from '../core/fetch.js';
import { mayUseDataCache } from '../core/next-js.js';
import { isSameUrl, pageUrl } from '../core/origin.js';
import { contextKey, requestKey } from '../core/read-identity.js';
import { isTracingHeader, withHeaders } from '../core/request.js';
import type { SourceContext } from '../core/transport.js';
import type { HttpHandler, HttpRequest, HttpResponse, Interceptor } from './exchange.js';
import type { HttpOptions } from './options.js';

/**
 * Makes GETs conditional, and answers a 304 with the stored response. Nothing is served without revalidation.
 * Every request header is part of the key, which honours any `Vary` and keeps users apart.
 */
export function conditionalRequests(context: SourceContext<HttpOptions>): [Interceptor, clear: () => void] {
  const { etag = !pageUrl() } = context.options;
  const { maxEntries = 500, maxBytes = 10_000_000 } = typeof etag === 'object' ? etag : {};
  /** The least recently used first. */
  const store = new Map<string, HttpResponse>();
  let bytes = 0;
  let storedAt = context.revision;

  function clear(): void {
    store.clear();
    bytes = 0;
    storedAt = context.revision;
  }

  function remove(key: string): void {
    bytes -= sizeOf(store.get(key));
    store.delete(key);
  }

  function add(key: string, response: HttpResponse): void {
    remove(key);
    store.set(key, { ...response, headers: new Headers(response.headers) });
    bytes += sizeOf(response);
    for (const oldest of store.keys()) {
      if (store.size <= maxEntries && bytes <= maxBytes) break;
      remove(oldest);
    }
  }

  async function revalidate(request: HttpRequest, next: HttpHandler): Promise<HttpResponse> {
    const { revision } = context;
    if (storedAt !== revision) clear();
    // Most APIs send no validators, and so need no key. But an app may change its context while the request is sent.
    const key = store.size > 0 || contextKey(request.call.options) ? requestKey(request) : '';
    const stored = store.get(key);
    let response = await next(stored ? asConditional(request, stored) : request);
    if (stored && response.status === 304 && !isSameUrl(urlOf(response, request), urlOf(stored, request))) {
      // A `fetch` that follows redirects itself has taken the conditions to a URL that they say nothing about.
      response = await next(request);
    }
    if (stored && response.status === 304) {
      request.call.status = 304;
      request.call.emit({ type: 'cache-hit' });
      const headers = new Headers(stored.headers);
      response.headers.forEach((value, name) => name.startsWith('content-') || headers.set(name, value));
      response = { ...stored, headers };
    }
    // What was read while a write ran may be stale already.
    if (revision !== context.revision || response.status >= 500) return response;
    remove(key);
    if (isStorable(request, response) && sizeOf(response) <= maxBytes) add(key || requestKey(request), response);
    return response;
  }

  return [(request, next) => (etag && mayUseStore(request) ? revalidate(request, next) : next(request)), clear];
}

function mayUseStore({ call, method, responseType, headers, fetchOptions }: HttpRequest): boolean {
  const isCallersOwn = headers['if-none-match'] ?? headers['if-modified-since'];
  const noStore = fetchOptions?.cache === 'no-store' || headers['cache-control']?.includes('no-store');
  return method === 'GET' && responseType !== 'stream' && !isCallersOwn && !noStore && !mayUseDataCache(call);
}

function urlOf(response: HttpResponse, request: HttpRequest): string {
  return response.redirectedTo ?? request.url;
}

function asConditional(request: HttpRequest, stored: HttpResponse): HttpRequest {
  const etag = stored.headers.get('etag');
  const lastModified = stored.headers.get('last-modified');
  const validators: Validators = {
    url: urlOf(stored, request),
    headers: { ...(etag && { 'if-none-match': etag }), ...(lastModified && { 'if-modified-since': lastModified }) },
  };
  // Left to itself, `fetch` adds `no-cache`, which makes servers such as Express ignore the conditions.
  const cacheControl = request.headers['cache-control'] ?? 'max-age=0';
  return withValidatorsForUrl(withHeaders({ ...request, validators }, { 'cache-control': cacheControl }));
}

function isStorable({ call }: HttpRequest, { status, headers }: HttpResponse): boolean {
  if (status !== 200 || !(headers.has('etag') || headers.has('last-modified'))) return false;
  const varies = (headers.get('vary') ?? '').toLowerCase().split(/\s*,\s*/);
  const neverMatches = varies.some((name) => name === '*' || isTracingHeader(call, name));
  return !neverMatches && !/no-store/i.test(headers.get('cache-control') ?? '');
}

function sizeOf(response: HttpResponse | undefined): number {
  const body = response?.body ?? '';
  if (typeof body === 'string') return body.length;
  return 'size' in body ? body.size : 0;
}
