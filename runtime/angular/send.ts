import { HttpBackend, HttpClient, type HttpHandlerFn, type HttpInterceptorFn } from '@angular/common/http';
import type { EnvironmentInjector } from '@angular/core';
import { followsRedirects, redirectOf, withFormBoundary } from '../core/fetch.js';
import type { Send } from '../core/request.js';
import { asHandler, exchange, joinInterceptors } from './interceptors.js';
import { optionsOf, type OutgoingRequest, type Reply, withJsonObject } from './messages.js';

/**
 * The last step of both transports: the library's `httpInterceptors`, then the app's `HttpClient`.
 * `sendWithFetch` takes its place where there is a `fetch` option, where the app has none, and for a stream, which
 * `HttpClient` would keep in memory and count as pending for as long as it lasts.
 * @param isSuccess Whether the body of a 200 is a result, and so may be handed from a server to the browser.
 */
export function sendWithHttpClient<Request extends OutgoingRequest, Answer extends Reply>(
  injector: EnvironmentInjector,
  sendWithFetch: Send<Request, Answer>,
  isSuccess: (body: unknown) => boolean = () => true,
): Send<Request, Answer> {
  function send(request: Request, last: HttpHandlerFn): Promise<Answer> {
    const { httpInterceptors = [] } = optionsOf(request.call);
    const handler = joinInterceptors(request.isForeign ? [] : httpInterceptors, last, injector);
    return exchange(withFormBoundary(request), (req) => handler(withJsonObject(req)));
  }

  async function sendWith(sendAsApp: HttpHandlerFn, request: Request, redirects: number): Promise<Answer> {
    // Interceptors add credentials, so another origin's request goes past them.
    const last: HttpHandlerFn = (req) => (request.isForeign ? injector.get(HttpBackend).handle(req) : sendAsApp(req));
    if (!followsRedirects(request)) return send(request, last);
    const reply = await send({ ...request, fetchOptions: { ...request.fetchOptions, redirect: 'manual' } }, last);
    const next = redirectOf(request, reply, redirects);
    if (next) return sendWith(sendAsApp, next, redirects + 1);
    return redirects > 0 ? { ...reply, redirectedTo: request.url } : reply;
  }

  return (request) => {
    const needsFetch = request.call.options.fetch || request.responseType === 'stream';
    const http = needsFetch ? null : injector.get(HttpClient, null);
    if (!http) return send(request, asHandler(request, sendWithFetch));
    const transfer = optionsOf(request.call).transferInterceptor?.(request, isSuccess) ?? withoutTransferCache;
    return sendWith((req) => transfer(req, (last) => http.request(last)), request, 0);
  };
}

const withoutTransferCache: HttpInterceptorFn = (req, next) => next(req.clone({ transferCache: false }));
