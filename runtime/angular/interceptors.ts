import { HttpErrorResponse, HttpEventType, type HttpHandlerFn, type HttpInterceptorFn } from '@angular/common/http';
import { type EnvironmentInjector, runInInjectionContext } from '@angular/core';
import { defer, map, Subscription } from 'rxjs';
import { onAbort, throwIfAborted } from '../core/abort.js';
import { callError } from '../core/call.js';
import { networkError } from '../core/fetch.js';
import type { Send } from '../core/request.js';
import {
  DATA_REQUEST,
  fromHttpRequest,
  type OutgoingRequest,
  type Reply,
  toHttpRequest,
  toHttpResponse,
  toReply,
} from './messages.js';

/** A policy as an `HttpInterceptorFn`. It passes on untouched any request that is not this library's. */
export function policyInterceptor<Request extends OutgoingRequest, Answer extends Reply>(
  policy: (request: Request, next: Send<Request, Answer>) => Promise<Answer>,
): HttpInterceptorFn {
  return (req, next) => {
    const request = req.context.get(DATA_REQUEST) as Request | undefined;
    if (!request) return next(req);
    return asHandler(request, (given) => policy(given, (changed) => exchange(changed, next)))(req);
  };
}

/** Joins interceptors as `HttpClient` does: the outermost first, and each in an injection context. */
export function joinInterceptors(
  interceptors: readonly HttpInterceptorFn[],
  last: HttpHandlerFn,
  injector: EnvironmentInjector,
): HttpHandlerFn {
  return interceptors.reduceRight<HttpHandlerFn>(
    (next, interceptor) => (req) => runInInjectionContext(injector, () => interceptor(req, next)),
    last,
  );
}

/** A way to send `request` as the handler that interceptors pass it to. */
export function asHandler<Request extends OutgoingRequest>(
  request: Request,
  send: Send<Request, Reply>,
): HttpHandlerFn {
  return (req) => defer(() => send(fromHttpRequest(req, request))).pipe(map((reply) => toHttpResponse(reply, req.url)));
}

/** The handler's reply to a request, whatever its status. Aborting the request unsubscribes. */
export function exchange<Answer extends Reply>(request: OutgoingRequest, handler: HttpHandlerFn): Promise<Answer> {
  const { call, signal } = request;
  const stop = new Subscription();
  const reply = new Promise<Reply>((resolve, reject) => {
    throwIfAborted(signal);
    const giveUp = (reason: unknown): void => {
      reject(reason);
      stop.unsubscribe();
    };
    stop.add(onAbort(signal, giveUp));
    stop.add(
      handler(toHttpRequest(request)).subscribe({
        next(event) {
          if (event.type === HttpEventType.Response) resolve(toReply(event, event.body, request));
          else if (event.type === HttpEventType.UploadProgress) {
            call.options.onUploadProgress?.({ loaded: event.loaded, total: event.total });
          } else if (event.type === HttpEventType.DownloadProgress) request.onText?.(event.partialText ?? '');
        },
        error(error: unknown) {
          if (!(error instanceof HttpErrorResponse)) reject(error);
          else if (error.status) resolve(toReply(error, error.error, request));
          else reject(networkError(call, error.error));
        },
        complete: () => reject(callError(call, 'UNKNOWN', `An interceptor gave ${call.operation.name} no response.`)),
      }),
    );
  });
  return reply.finally(() => stop.unsubscribe()) as Promise<Answer>;
}
