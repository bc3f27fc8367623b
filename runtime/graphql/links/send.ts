import { type ApolloLink, ServerError, ServerParseError } from '@apollo/client';
import { EMPTY, type Observable } from 'rxjs';
import { type FetchRequest, fetchRequest, networkError } from '../../core/fetch.js';
import type { ResponseInfo } from '../../core/options.js';
import type { Send } from '../../core/request.js';
import { memberOf, parsedOrText } from '../../core/values.js';
import type { GraphqlResult } from '../errors.js';
import type { GraphqlOperation, IncrementalDelivery } from '../operation.js';
import { persistedQueryOf } from './body.js';
import type { TextReply } from '../options.js';
import { contextOf, operationFor, requestOf, resultOf } from './exchange.js';
import { incrementalDeliveryFor } from './http-request.js';
import { forEachResult } from './results.js';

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
    return { status: response.status, headers: response.headers, body: await textOf(response, request.onText) };
  } catch (cause) {
    throw networkError(request.call, cause);
  }
}

async function textOf(response: Response, onText: FetchRequest['onText']): Promise<string> {
  const reader = onText && response.body?.getReader();
  if (!reader) return response.text();
  const decoder = new TextDecoder();
  let text = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    onText((text += decoder.decode(chunk.value, { stream: true })));
  }
  return text + decoder.decode();
}

export function sendOverHttp(send: Send<FetchRequest, TextReply> = fetchText): Send<GraphqlRequest, GraphqlReply> {
  return async (request) => {
    const { call } = request;
    const { source, data } = call.operation as GraphqlOperation;
    const incremental = incrementalDeliveryFor(call, request.operation.query);
    const report = incremental && partReporter(request, incremental);
    const onText = report && ((soFar: string): void => report(incremental.partsIn(call, soFar) ?? []));
    const { body: text, ...response } = await send(onText ? { ...request, onText } : request);
    const parts = incremental?.partsIn(call, text);
    if (incremental && parts) return { response, text, body: incremental.whole(call, parts) };
    const body = parsedOrText(text, source.conversions);
    source.checkDecimals?.(call, data, memberOf(body, 'data'), text, call.options.validation === 'strict');
    return { response, text, body };
  };
}

/** Sends through a link such as Apollo's own `HttpLink`, which writes the body and its media types itself. */
export function sendWithLink(linkOf: () => ApolloLink): Send<GraphqlRequest, GraphqlReply> {
  return async (request) => {
    const { call, signal, fetchOptions } = request;
    const entries = Object.entries(request.headers).filter(([name]) => name !== 'content-type' && name !== 'accept');
    const incremental = incrementalDeliveryFor(call, request.operation.query);
    const persisted = persistedQueryOf(request.operation.query);
    const http = {
      ...(persisted && { includeQuery: false, includeExtensions: true }),
      ...(incremental && { accept: [incremental.accept] }),
      ...contextOf(request.operation).http,
    };
    const more = {
      http,
      fetchOptions: request.method === 'GET' ? { ...fetchOptions, method: 'GET' } : fetchOptions,
      ...(call.options.baseUrl ? { uri: requestOf(request.operation, signal).url } : {}),
    };
    const operation = operationFor(request.operation, { ...request, headers: Object.fromEntries(entries) }, more);
    operation.extensions = { ...persisted, ...operation.extensions };
    try {
      const results = linkOf().request(operation, () => EMPTY);
      const body = await (incremental
        ? joinedResultOf(results, request, incremental)
        : resultOf(results, call, signal));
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

async function joinedResultOf(
  results: Observable<ApolloLink.Result>,
  request: GraphqlRequest,
  incremental: IncrementalDelivery,
): Promise<GraphqlResult> {
  const parts: unknown[] = [];
  const report = partReporter(request, incremental);
  await forEachResult(results, request.signal, (part) => {
    parts.push(part);
    report?.(parts);
  });
  return incremental.whole(request.call, parts);
}

/** Takes the parts that have come, and reports the result so far if there are new ones. Undefined where nobody listens. */
function partReporter(
  { operation, signal }: GraphqlRequest,
  incremental: IncrementalDelivery,
): ((parts: readonly unknown[]) => void) | undefined {
  const { onPart } = contextOf(operation).exchange;
  if (!onPart) return undefined;
  let reported = 0;
  return (parts) => {
    if (parts.length === reported || memberOf(parts[parts.length - 1], 'hasNext') !== true || signal?.aborted) return;
    reported = parts.length;
    onPart(incremental.join(parts));
  };
}

/** A link may leave a response of its own kind, such as Angular's. */
interface LinkResponse {
  readonly status?: number;
  readonly headers?: Pick<Headers, 'get'> & { keys?(): Iterable<string> };
}

function responseInfo(response: LinkResponse | undefined): ResponseInfo | undefined {
  if (!response?.status) return undefined;
  const headers = new Headers();
  for (const name of Array.from(response.headers?.keys?.() ?? [])) {
    headers.set(name, response.headers?.get(name) ?? '');
  }
  return { status: response.status, headers };
}
