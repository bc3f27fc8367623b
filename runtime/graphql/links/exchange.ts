// How an Apollo operation and the policies' request stand for one another.
import type { ApolloLink } from '@apollo/client';
import { createOperation } from '@apollo/client/link/utils';
import { Observable } from 'rxjs';
import { callError } from '../../core/call.js';
import { isDataError } from '../../core/errors.js';
import type { FetchOptions, ResponseInfo } from '../../core/options.js';
import { callHeaders, type DataRequest, withHeaders } from '../../core/request.js';
import type { Call } from '../../core/transport.js';
import { isRecord } from '../../core/values.js';
import { errorsOf, type GraphqlResult } from '../errors.js';
import { whileSubscribed } from './results.js';

/** Travels in the operation's context, as `exchange`, through every link. */
export interface Exchange {
  readonly call: Call;
  /** Of the latest try. */
  response?: ResponseInfo | undefined;
  /** The body of `response`. */
  text?: string | undefined;
  /** Gets the result so far, for each part of a deferred answer but the last. */
  readonly onPart?: ((result: GraphqlResult) => void) | undefined;
}

export interface LinkContext {
  readonly exchange: Exchange;
  readonly uri?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
  /** Once the call's own headers are among `headers`, a link may also remove one. */
  readonly hasCallHeaders?: boolean;
  readonly credentials?: RequestCredentials;
  readonly fetchOptions?: FetchOptions;
  readonly http?: { readonly includeQuery?: boolean };
}

export function contextOf(operation: ApolloLink.Operation): LinkContext {
  return operation.getContext() as LinkContext;
}

/** The request as the call's options and the links so far have made it. */
export function requestOf(operation: ApolloLink.Operation, signal: AbortSignal | undefined): DataRequest {
  const { exchange, uri, headers = {}, credentials, fetchOptions, hasCallHeaders } = contextOf(operation);
  const { call } = exchange;
  const url = typeof uri === 'string' ? uri : (call.options.baseUrl ?? '/graphql');
  const request: DataRequest = {
    call,
    url,
    headers: {},
    signal,
    fetchOptions: { ...call.options.fetchOptions, ...(credentials && { credentials }), ...fetchOptions },
    idempotent: call.operation.kind !== 'write',
  };
  return withHeaders(request, hasCallHeaders ? headers : { ...callHeaders(call, url), ...headers });
}

/** A copy of the operation for one try, with the request's headers. */
export function operationFor(
  operation: ApolloLink.Operation,
  { headers }: DataRequest,
  more?: object,
): ApolloLink.Operation {
  const context = { ...operation.getContext(), headers, hasCallHeaders: true, ...more };
  return createOperation({ ...operation, context }, { client: operation.client });
}

/** Work that emits results, as a link's answer. Unsubscribing aborts it. */
export function observe(
  work: (signal: AbortSignal, emit: (result: GraphqlResult) => void) => Promise<void>,
): Observable<ApolloLink.Result> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    let running = true;
    const emit = (result: GraphqlResult): void => subscriber.next(result as ApolloLink.Result);
    work(controller.signal, emit)
      .finally(() => (running = false))
      .then(
        () => subscriber.complete(),
        (error: unknown) => {
          // The policies know a refusal as an error, but links know it as a result with `errors`.
          const body = isDataError(error) && !error.problem && error.body;
          if (!isRecord(body) || errorsOf(body).length === 0) return subscriber.error(error);
          emit(body);
          subscriber.complete();
        },
      );
    return () => {
      if (running) controller.abort();
    };
  });
}

/** The result of the links that follow. Aborting unsubscribes from them. */
export async function resultOf(
  results: Observable<ApolloLink.Result>,
  call: Call,
  signal: AbortSignal | undefined,
): Promise<GraphqlResult> {
  const result = await whileSubscribed<GraphqlResult | undefined>(signal, (resolve, reject) =>
    results.subscribe({ next: resolve, error: reject, complete: () => resolve(undefined) }),
  );
  if (!result) throw callError(call, 'UNKNOWN', `A link ended ${call.operation.name} without a result.`);
  return result;
}
