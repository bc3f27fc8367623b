import { recordOrEmpty } from '../../base/json.js';
import { parseJson } from '../har/body.js';
import type { Exchange } from '../har/exchange.js';

const DOCUMENT_START = /^\s*(#|\{|(query|mutation|subscription|fragment)\b[^{]*\{)/;
/** The first part of an upload, by the GraphQL multipart request specification. */
const OPERATIONS_PART = /name="operations"[^]*?\r?\n\r?\n(.*)/;

export interface GraphqlRequest {
  /** Absent in a persisted query. */
  query?: string;
  /** What a persisted query goes by. */
  hash?: string;
  operationName?: string;
  variables: Record<string, unknown>;
  /** Its place in a batch. */
  index?: number;
}

/** The GraphQL requests in an exchange: none, one, or a batch. */
export function graphqlRequestsOf(exchange: Exchange): GraphqlRequest[] {
  const sent = parametersOf(exchange);
  if (!Array.isArray(sent)) return requestOf(sent);
  return sent.flatMap((each: unknown, index) => requestOf(each).map((request) => ({ ...request, index })));
}

function parametersOf(exchange: Exchange): unknown {
  if (exchange.method === 'GET') return Object.fromEntries(exchange.url.searchParams);
  if (exchange.method !== 'POST') return undefined;
  const text = exchange.requestText;
  if (exchange.requestType === 'application/graphql') return { query: text };
  return parseJson(exchange.requestType.startsWith('multipart/') ? (OPERATIONS_PART.exec(text)?.[1] ?? '') : text);
}

function requestOf(sent: unknown): GraphqlRequest[] {
  const { query, operationName, variables, extensions } = fieldsOf(sent);
  const { sha256Hash } = fieldsOf(fieldsOf(extensions)['persistedQuery']);
  const request = {
    query: typeof query === 'string' && DOCUMENT_START.test(query) ? query : undefined,
    hash: typeof sha256Hash === 'string' ? sha256Hash : undefined,
    operationName: typeof operationName === 'string' && operationName !== '' ? operationName : undefined,
    variables: fieldsOf(variables),
  };
  return request.query === undefined && request.hash === undefined ? [] : [request];
}

/** In a URL, an object travels as JSON text. */
function fieldsOf(value: unknown): Record<string, unknown> {
  const parsed = typeof value === 'string' ? parseJson(value) : value;
  return recordOrEmpty(parsed);
}
