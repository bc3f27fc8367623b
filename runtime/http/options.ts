import type { HttpHandler, Interceptor } from './exchange.js';

export interface EtagOptions {
  /** Default 500. */
  maxEntries?: number | undefined;
  /** The size of all stored bodies together. Default 10 000 000. */
  maxBytes?: number | undefined;
}

/** The options of OpenAPI sources. */
export interface HttpOptions {
  /** The outermost first; the client's go before a source's. */
  interceptors?: readonly Interceptor[] | undefined;
  /** Conditional requests. On by default, except in a browser, whose own cache makes them. */
  etag?: EtagOptions | boolean | undefined;
  /** Values for the `{variables}` in the spec's server URLs. */
  serverVariables?: Readonly<Record<string, string>> | undefined;
  /** Base URLs for the operations that name a server of their own, by that server's URL in the spec. */
  servers?: Readonly<Record<string, string>> | undefined;
  /** Joins the policies and the last step in another way, as Angular's `HttpClient` needs. Default `chain`. */
  pipeline?: ((steps: readonly Interceptor[], send: HttpHandler) => HttpHandler) | undefined;
}
