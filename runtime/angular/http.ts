import type { HttpHandlerFn } from '@angular/common/http';
import type { EnvironmentInjector } from '@angular/core';
import type { SourceContext, Transport } from '../core/transport.js';
import type { HttpHandler, HttpRequest, Interceptor } from '../http/exchange.js';
import type { HttpOptions } from '../http/options.js';
import { connectHttp } from '../http/transport.js';
import { asHandler, exchange, joinInterceptors, policyInterceptor } from './interceptors.js';
import { DATA_REQUEST } from './messages.js';
import type { AngularOptions } from './options.js';
import { sendWithHttpClient } from './send.js';

/** The transport of an OpenAPI source in Angular. */
export function connectHttpClient(context: SourceContext<HttpOptions & AngularOptions>): Transport {
  const { options } = context;
  const { injector } = options;
  if (injector) options.pipeline ??= (steps, send) => aroundHttpClient(steps, send, injector);
  return connectHttp(context);
}

/** The policies run around `HttpClient` and not in it, so the app registers nothing and its own requests meet none. */
function aroundHttpClient(
  steps: readonly Interceptor[],
  sendWithFetch: HttpHandler,
  injector: EnvironmentInjector,
): HttpHandler {
  const send = sendWithHttpClient(injector, sendWithFetch);
  const last: HttpHandlerFn = (req) => asHandler(req.context.get(DATA_REQUEST) as HttpRequest, send)(req);
  const handler = joinInterceptors(steps.map(policyInterceptor), last, injector);
  return (request) => exchange(request, handler);
}
