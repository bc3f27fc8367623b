import { ApolloLink } from '@apollo/client';
import type { SubscribePayload } from 'graphql-ws';
import { EMPTY } from 'rxjs';
import { onAbort, throwIfAborted } from '../core/abort.js';
import { callError } from '../core/call.js';
import { networkError } from '../core/fetch.js';
import { type DataError, type DataErrorKind, isDataError } from '../core/errors.js';
import type { RetryOptions } from '../core/options.js';
import { documentBaseUrl } from '../core/origin.js';
import { retry } from '../core/policies/retry.js';
import { withTimeout } from '../core/policies/timeout.js';
import { type DataRequest, isTracingHeader, type Policy } from '../core/request.js';
import type { Call } from '../core/transport.js';
import { resultError } from './errors.js';
import { payloadOf } from './links/body.js';
import { observe, operationFor, requestOf } from './links/exchange.js';
import { type Emit, forEachResult } from './links/results.js';
import { type Closure, Socket } from './links/socket.js';
import type { Subscriptions } from './operation.js';
import type { GraphqlOptions, SubscriptionSettings } from './options.js';

/** A connection that lasted this long had worked, even if it had nothing to tell. */
const WORKED_AFTER_MS = 5000;

/** Any other end of a connection is worth another try. */
const KIND_BY_CLOSE_CODE: Readonly<Record<number, DataErrorKind>> = {
  4400: 'VALIDATION',
  4401: 'UNAUTHENTICATED',
  // The protocol's answer to `connectionParams` that the server does not accept.
  4403: 'UNAUTHENTICATED',
  4406: 'INVALID_RESPONSE',
  4500: 'SERVER',
};

/** Subscriptions over `graphql-ws`. Those with the same credentials share a socket, which closes after the last. */
export function graphqlWs(options: GraphqlOptions, authenticate: Policy): Subscriptions {
  const settings = options.subscriptions ?? {};
  const sockets = new Map<string, Socket>();
  const running = new Set<AbortController>();

  async function socketFor(request: DataRequest): Promise<() => Socket> {
    const { call } = request;
    const url = socketUrl(settings.url ?? request.url);
    if (!/^wss?:/.test(url)) {
      throw callError(call, 'INVALID_REQUEST', `The source ${call.operation.source.name} needs an absolute baseUrl.`);
    }
    const headers = Object.fromEntries(
      Object.entries(request.headers).filter(([name]) => !isTracingHeader(call, name)),
    );
    const params = (await settings.connectionParams?.(headers)) ?? { ...headers, headers };
    const key = JSON.stringify([url, params]);
    return () => {
      const socket = sockets.get(key) ?? new Socket(url, params, settings, () => sockets.delete(key));
      sockets.set(key, socket);
      return socket;
    };
  }

  /** One connection of a subscription. The app's links run for each, so that it has their current token. */
  function connect(operation: ApolloLink.Operation, request: DataRequest, emit: Emit): Promise<void> {
    const { call } = request;
    const socketLink = new ApolloLink((changed) =>
      observe(async (signal, emitToLinks) => {
        const fromLinks = requestOf(changed, signal);
        const final = { ...fromLinks, call, headers: { ...request.headers, ...fromLinks.headers } };
        await listen(await socketFor(final), final, payloadOf(changed) as SubscribePayload, emitToLinks);
      }),
    );
    const chain = ApolloLink.from([...(options.links ?? []), socketLink]);
    return forEachResult(
      chain.request(operationFor(operation, request), () => EMPTY),
      request.signal,
      (result) => {
        const error = resultError(call, result);
        if (error?.kind === 'UNAUTHENTICATED') throw error;
        emit(result);
      },
    );
  }

  const link = new ApolloLink((operation) =>
    observe(async (unsubscribed, emit) => {
      const controller = new AbortController();
      const release = onAbort(unsubscribed, (reason) => controller.abort(reason));
      const original = requestOf(operation, controller.signal);
      const reconnect = reconnectOptions(original.call, settings);
      const call: Call = { ...original.call, options: { ...original.call.options, retry: reconnect } };
      let tries = 0;
      let worked = false;

      const listenOnce = async (request: DataRequest): Promise<void> => {
        const started = Date.now();
        tries++;
        worked = false;
        try {
          await connect(operation, request, (result) => {
            worked = true;
            emit(result);
          });
        } catch (error) {
          worked ||= !isDataError(error, 'TIMEOUT') && Date.now() - started > WORKED_AFTER_MS;
          if (worked) call.attempt = 1;
          throw error;
        }
      };
      const listenAuthenticated = async (request: DataRequest): Promise<void> => {
        // The policy refreshes once per call, but a subscription may outlive many tokens.
        for (;;) {
          const triesBefore = tries;
          try {
            return await authenticate(request, listenOnce);
          } catch (error) {
            const wasRefreshed = tries - triesBefore > 1;
            if (!isDataError(error, 'UNAUTHENTICATED') || !worked || !wasRefreshed) throw error;
          }
        }
      };

      running.add(controller);
      try {
        await retry({ ...original, call }, listenAuthenticated);
      } catch (error) {
        if (!controller.signal.aborted) throw error;
      } finally {
        running.delete(controller);
        release();
      }
    }),
  );
  return { link, close: () => running.forEach((controller) => controller.abort()) };
}

/** A relative address is read as the page's own requests would be. */
function socketUrl(address: string): string {
  const base = documentBaseUrl();
  return (base ? new URL(address, base).href : address).replace(/^http/, 'ws');
}

function reconnectOptions({ options }: Call, { reconnect }: SubscriptionSettings): RetryOptions | false {
  if ((reconnect ?? options.retry) === false) return false;
  const when = ({ kind }: DataError): boolean => kind === 'NETWORK' || kind === 'TIMEOUT';
  return { attempts: 10, maxDelayMs: 10_000, when, ...options.retry, ...reconnect };
}

/** One subscription on one connection, until the server completes it. */
async function listen(
  openSocket: () => Socket,
  request: DataRequest,
  payload: SubscribePayload,
  emit: Emit,
): Promise<void> {
  const { call, signal } = request;
  throwIfAborted(signal);
  const socket = openSocket();
  const finished = new AbortController();
  const cleanUps = [(): void => finished.abort()];
  try {
    await new Promise<void>((resolve, reject) => {
      const error = (cause: unknown): void =>
        reject((Array.isArray(cause) && resultError(call, { errors: cause })) || networkError(call, cause));
      const leave = socket.join((closure) => reject(closureError(call, closure)));
      cleanUps.push(
        onAbort(signal, reject),
        socket.client.subscribe(payload, { next: emit, error, complete: resolve }),
        leave,
      );
      withTimeout({ ...request, signal: finished.signal }, () => socket.ready).catch(reject);
    });
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}

function closureError(call: Call, { code, reason }: Closure): DataError {
  const kind = call.options.errorKinds?.[code ?? ''] ?? KIND_BY_CLOSE_CODE[code ?? 0] ?? 'NETWORK';
  const message = `The connection of ${call.operation.name} ended${reason ? `: ${reason}` : '.'}`;
  return callError(call, kind, message, { code: code?.toString() });
}
