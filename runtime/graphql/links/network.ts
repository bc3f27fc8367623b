import { ApolloLink } from '@apollo/client';
import { callError, tooDeepError } from '../../core/call.js';
import { responseDetails, responseError } from '../../core/error-mapping.js';
import { isDataError } from '../../core/errors.js';
import { isTooDeepJson } from '../../core/nesting.js';
import { dedupe } from '../../core/policies/dedupe.js';
import { retry } from '../../core/policies/retry.js';
import { timeout } from '../../core/policies/timeout.js';
import { chain, type Send } from '../../core/request.js';
import { isRecord } from '../../core/values.js';
import { type GraphqlResult, resultError } from '../errors.js';
import { contextOf, observe } from './exchange.js';
import { httpRequestOf } from './http-request.js';
import type { GraphqlReply, GraphqlRequest } from './send.js';

/** The last link of queries and mutations: the policies that decide when to send, around the step that does. */
export function networkLink(send: Send<GraphqlRequest, GraphqlReply>): ApolloLink {
  const sendWithPolicies = chain<GraphqlRequest, GraphqlReply>([dedupe(), retry, mapErrors, timeout], send);
  return new ApolloLink((operation) =>
    observe(async (signal, emit) => {
      const { exchange } = contextOf(operation);
      exchange.response = undefined;
      try {
        const reply = await sendWithPolicies({ ...httpRequestOf(operation, signal), operation });
        exchange.response = reply.response;
        exchange.text = reply.text;
        operation.setContext({ response: reply.response });
        emit(reply.body as GraphqlResult);
      } catch (error) {
        if (isDataError(error) && error.status) {
          exchange.response = { status: error.status, headers: new Headers(error.headers) };
          operation.setContext({ response: exchange.response });
        }
        throw error;
      }
    }),
  );
}

/** Lets through only a result without errors, as GraphQL over HTTP defines it. */
async function mapErrors(request: GraphqlRequest, next: Send<GraphqlRequest, GraphqlReply>): Promise<GraphqlReply> {
  const { call } = request;
  const reply = await next(request);
  const { response, body } = reply;
  // A body with a `title` is a problem document (RFC 9457), which may have `errors` too.
  const error = isRecord(body) && typeof body['title'] !== 'string' && resultError(call, body, response);
  if (error) throw error;
  if (response && response.status >= 300) throw responseError(call, response, body);
  if (isRecord(body) && isRecord(body['data'])) return reply;
  if (typeof body === 'string' && isTooDeepJson(body)) throw tooDeepError(call, 'response');
  throw callError(call, 'INVALID_RESPONSE', `The answer to ${call.operation.name} is not a GraphQL result.`, {
    ...(response && responseDetails(response)),
    body,
  });
}
