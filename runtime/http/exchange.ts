import type { FetchRequest } from '../core/fetch.js';
import type { Call } from '../core/transport.js';
import type { HttpOperation } from './operation.js';

export interface HttpRequest extends FetchRequest {
  readonly call: Call<HttpOperation>;
  /** The form that the body of a successful response is wanted in. */
  readonly responseType: 'text' | 'blob' | 'stream';
}

/** Its body is not parsed yet, so callers can share it and none can change it. */
export interface HttpResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly body: string | Blob | ReadableStream<Uint8Array>;
  /** The URL that answered, where a redirect led to it. */
  readonly redirectedTo?: string | undefined;
}

export type HttpHandler = (request: HttpRequest) => Promise<HttpResponse>;

/**
 * A step around a REST request. It runs once per call, and again after a refresh of the credentials.
 * Where the server refuses, `next` rejects with a `DataError`.
 * @example const tenant: Interceptor = (request, next) => next(withHeaders(request, { 'X-Tenant': 'north' }));
 */
export type Interceptor = (request: HttpRequest, next: HttpHandler) => Promise<HttpResponse>;
