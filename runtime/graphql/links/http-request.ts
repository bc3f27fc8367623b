import type { ApolloLink, DocumentNode } from '@apollo/client';
import type { FetchRequest } from '../../core/fetch.js';
import { pageUrl, sameOrigin } from '../../core/origin.js';
import type { Call } from '../../core/transport.js';
import type { GraphqlSource, IncrementalDelivery } from '../operation.js';
import type { GraphqlOptions } from '../options.js';
import { usesDirective } from '../syntax.js';
import { bodyOf, type Payload, payloadOf } from './body.js';
import { requestOf } from './exchange.js';

const ACCEPT = 'application/graphql-response+json, application/json;q=0.9';

/** Common servers and CDNs refuse a request line of more than 8 KB. */
const LONGEST_QUERY_STRING = 7000;

/** An operation as GraphQL over HTTP sends it. */
export function httpRequestOf(operation: ApolloLink.Operation, signal: AbortSignal): FetchRequest {
  const request = requestOf(operation, signal);
  const { call, url } = request;
  const payload = payloadOf(operation);
  const body = bodyOf(call, payload);
  const { useGETForQueries }: Call['options'] & GraphqlOptions = call.options;
  const search =
    useGETForQueries && operation.operationType === 'query' && typeof body === 'string' ? searchOf(call, payload) : '';
  const isGet = search !== '' && search.length <= LONGEST_QUERY_STRING;

  const multipart = incrementalDeliveryFor(call, operation.query)?.accept;
  const headers: Record<string, string> = { accept: multipart ? `${multipart}, ${ACCEPT}` : ACCEPT };
  const page = pageUrl();
  if (typeof body === 'string' && !isGet) headers['content-type'] = 'application/json';
  // Servers that guard against forged requests want this header; another origin would have to allow it first.
  else if (!page || sameOrigin(url, page)) headers['apollo-require-preflight'] = 'true';
  const sent = isGet
    ? { method: 'GET', url: `${url}${url.includes('?') ? '&' : '?'}${search}`, body: undefined }
    : { method: 'POST', body };
  return { ...request, ...sent, headers: { ...headers, ...request.headers } };
}

/** Undefined unless the answer to a document may come in parts. */
export function incrementalDeliveryFor({ operation }: Call, document: DocumentNode): IncrementalDelivery | undefined {
  const { incremental } = operation.source as GraphqlSource;
  return incremental && usesDirective(document, 'defer') ? incremental : undefined;
}

function searchOf({ operation }: Call, payload: Payload): string {
  const json = operation.source.conversions ?? JSON;
  return Object.entries(payload)
    .map(([name, value]) => `${name}=${encodeURIComponent(typeof value === 'string' ? value : json.stringify(value))}`)
    .join('&');
}
