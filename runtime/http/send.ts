import { fetchRequest, networkError } from '../core/fetch.js';
import type { HttpRequest, HttpResponse } from './exchange.js';

/** The last step: sends the request with `fetch`, and reads the whole body unless it is a stream. */
export async function sendWithFetch(request: HttpRequest): Promise<HttpResponse> {
  try {
    const response = await fetchRequest(request);
    const { status, headers } = response;
    const type = status < 300 ? request.responseType : 'text';
    return { status, headers, body: type === 'stream' ? (response.body ?? '') : await response[type]() };
  } catch (cause) {
    throw networkError(request.call, cause);
  }
}
