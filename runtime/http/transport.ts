import { isDataError } from '../core/errors.js';
import { authenticate } from '../core/policies/auth.js';
import { dedupe } from '../core/policies/dedupe.js';
import { retry } from '../core/policies/retry.js';
import { timeout } from '../core/policies/timeout.js';
import { inWriteOrder } from '../core/policies/write-order.js';
import { chain, withHeaders } from '../core/request.js';
import { noteResponse } from '../core/responses.js';
import type { Call, SourceContext, Transport } from '../core/transport.js';
import { conditionalRequests } from './etag.js';
import type { HttpRequest, HttpResponse, Interceptor } from './exchange.js';
import type { HttpOperation, Reopen } from './operation.js';
import type { HttpOptions } from './options.js';
import { buildRequest, urlIfMoved } from './request.js';
import { contentFor, dropBody, mapErrors, readJson } from './response.js';
import { sendWithFetch } from './send.js';

/** The transport of an OpenAPI source. */
export function connectHttp(context: SourceContext<HttpOptions>): Transport {
  const { interceptors = [], pipeline = chain } = context.options;
  const [conditional, clear] = conditionalRequests(context);
  // Credentials may come from an interceptor, so these go before anything that tells users apart.
  const steps: Interceptor[] = [authenticate(), ...interceptors, dedupe(), retry, mapErrors, conditional, timeout];
  const send = pipeline(steps, sendWithFetch);

  function sendInOrder(request: HttpRequest): Promise<HttpResponse> {
    const { call, url, method, body = '' } = request;
    if (call.operation.kind !== 'write') return send(request);
    const content = typeof body === 'string' ? `${method} ${body}` : undefined;
    return inWriteOrder({ call, target: url, content, isAddition: method === 'POST' }, () => send(request));
  }

  async function exchange(call: Call<HttpOperation>, headers: Parameters<Reopen>[0] = {}): Promise<HttpResponse> {
    const request = withHeaders(buildRequest(call, context.options), headers);
    const response = await sendInOrder(request).catch((error: unknown) => {
      if (isDataError(error) && error.status && error.headers) {
        noteResponse(call, { status: error.status, headers: new Headers(error.headers) });
      }
      throw error;
    });
    noteResponse(call, { ...response, url: urlIfMoved(request, response) }, response.body);
    return response;
  }

  return {
    async call(call: Call<HttpOperation>) {
      const response = await exchange(call);
      const content = contentFor(call, response);
      return content ? (content.read ?? readJson)(call, response, content.schema) : dropBody(call, response);
    },
    async *stream(call: Call<HttpOperation>) {
      yield* call.operation.stream?.(call, await exchange(call), (headers) => exchange(call, headers)) ?? [];
    },
    clear,
    dispose: clear,
  };
}
