import type { HttpRequest, HttpResponse } from './operation.js';

export type { HttpRequest, HttpResponse } from './operation.js';

/** The rest of the chain, as an interceptor gets it in `next`. */
export type HttpHandler = (request: HttpRequest) => Promise<HttpResponse>;

/**
 * A step around a REST request. It runs once per call, and again after a refresh of the credentials.
 * Where the server refuses, `next` rejects with a `DataError`.
 * @example const tenant: Interceptor = (request, next) => next(withHeaders(request, { 'X-Tenant': 'north' }));
 */
export type Interceptor = (request: HttpRequest, next: HttpHandler) => Promise<HttpResponse>;
