import { type ApolloLink, ServerError, ServerParseError } from '@apollo/client';
import { EMPTY } from 'rxjs';
import { type FetchRequest, fetchRequest, networkError } from '../../core/fetch.js';
import type { ResponseInfo } from '../../core/options.js';
import type { Send } from '../../core/request.js';
import { memberOf, parsedOrText } from '../../core/values.js';
import type { GraphqlOperation } from '../operation.js';
import type { TextReply } from '../options.js';
import { operationFor, resultOf } from './exchange.js';

export interface GraphqlRequest extends FetchRequest {
  readonly operation: ApolloLink.Operation;
}

export interface GraphqlReply {
  /** Absent where a link of the app's own answered without HTTP. */
  readonly response: ResponseInfo | undefined;
  /** Parsed where it is JSON, else its text. */
  readonly body: unknown;
  /** Absent where a link has parsed the body. */
  readonly text?: string;
}

export type { TextReply } from '../options.js';

export async function fetchText(request: FetchRequest): Promise<TextReply> {
  try {
    const { response } = await fetchRequest(request);
    return { status: response.status, headers: response.headers, body: await response.text() };
  } catch (cause) {
    throw networkError(request.call, cause);
  }
}

export function sendOverHttp(send: Send<FetchRequest, TextReply> = fetchText): Send<GraphqlRequest, GraphqlReply> {
  return async (request) => {
    const { call } = request;
    const { source, data } = call.operation as GraphqlOperation;
    const { body: text, ...response } = await send(request);
    const body = parsedOrText(text, source.conversions);
    source.checkDecimals?.(call, data, memberOf(body, 'data'), text, call.options.validation === 'strict');
    return { response, text, body };
  };
}

/** Sends through a link such as Apollo's own `HttpLink`, which writes the body and its media types itself. */
export function sendWithLink(linkOf: () => ApolloLink): Send<GraphqlRequest, GraphqlReply> {
  return async (request) => {
    const { call, signal, fetchOptions, url } = request;
    const entries = Object.entries(request.headers).filter(([name]) => name !== 'content-type' && name !== 'accept');
    const more = { fetchOptions, ...(call.options.baseUrl ? { uri: url } : {}) };
    const operation = operationFor(request.operation, { ...request, headers: Object.fromEntries(entries) }, more);
    try {
      const body = await resultOf(
        linkOf().request(operation, () => EMPTY),
        call,
        signal,
      );
      return { response: responseInfo(operation.getContext()['response']), body };
    } catch (cause) {
      const isAnswer = (ServerError.is(cause) || ServerParseError.is(cause)) && cause.statusCode > 0;
      if (!isAnswer) throw networkError(call, cause);
      return {
        response: responseInfo(cause.response),
        body: parsedOrText(cause.bodyText, call.operation.source.conversions),
      };
    }
  };
}

/** A link may leave a response of its own kind, such as Angular's. */
function responseInfo(response: Partial<ResponseInfo> | undefined): ResponseInfo | undefined {
  if (!response?.status) return undefined;
  const headers = new Headers();
  for (const name of Array.from((response.headers as { keys?(): Iterable<string> } | undefined)?.keys?.() ?? [])) {
    headers.set(name, response.headers?.get(name) ?? '');
  }
  return { status: response.status, headers };
}
