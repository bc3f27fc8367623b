import type { HttpHandler, Interceptor } from './exchange.js';
import type { ServerOptions } from './operation.js';

/** Limits on the responses that are stored for conditional requests. */
export interface EtagOptions {
  /** Default 500. */
  maxEntries?: number | undefined;
  /** The size of all stored bodies together. Default 10 000 000. */
  maxBytes?: number | undefined;
}

/** The options of OpenAPI sources. */
export interface HttpOptions extends ServerOptions {
  /** The outermost first; the client's go before a source's. */
  interceptors?: readonly Interceptor[] | undefined;
  /** Conditional requests. On by default, except in a browser, whose own cache makes them. */
  etag?: EtagOptions | boolean | undefined;
  /** Joins the policies and the last step in another way, as Angular's `HttpClient` needs. Default `chain`. */
  pipeline?: ((steps: readonly Interceptor[], send: HttpHandler) => HttpHandler) | undefined;
}
