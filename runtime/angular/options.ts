import type { HttpContext, HttpInterceptorFn } from '@angular/common/http';
import type { EnvironmentInjector } from '@angular/core';
import type { FetchRequest } from '../core/fetch.js';

/** What `HttpClient` takes, for a client, a source or one call. The narrowest wins. */
export interface HttpClientOptions {
  /** For the app's interceptors, as `HttpClient`'s `context`. */
  httpContext?: HttpContext | undefined;
  /** Whether a read on the server is handed to the browser. Default true where it carries no credentials. */
  transferCache?: boolean | { includeHeaders?: string[] } | undefined;
}

/** What Angular adds to the options of a client or of one of its sources. */
export interface AngularOptions extends HttpClientOptions {
  /** For this library's requests alone. They run at each try, after the policies and before the app's own. */
  httpInterceptors?: readonly HttpInterceptorFn[] | undefined;
  /** Where `HttpClient` is found. `provideDataLayer` sets it; without one, requests go through `fetch`. */
  injector?: EnvironmentInjector | undefined;
  /** Keeps the transfer cache right. `provideDataLayer` sets it; without one, no read is handed to the browser. */
  transferInterceptor?:
    ((request: FetchRequest, isSuccess: (body: unknown) => boolean) => HttpInterceptorFn) | undefined;
}
