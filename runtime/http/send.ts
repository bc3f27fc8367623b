import { fetchRequest, networkError } from '../core/fetch.js';
import type { HttpRequest, HttpResponse } from './exchange.js';

/** The last step: sends the request with `fetch`, and reads the whole body unless it is a stream. */
export async function sendWithFetch(request: HttpRequest): Promise<HttpResponse> {
  try {
    const { response, redirectedTo } = await fetchRequest(request);
    const { status, headers } = response;
    const body = await bodyOf(response, status < 300 ? request.responseType : 'text');
    return { status, headers, body, redirectedTo };
  } catch (cause) {
    throw networkError(request.call, cause);
  }
}

function bodyOf(response: Response, type: HttpRequest['responseType']): Promise<string | Blob> | HttpResponse['body'] {
  if (type !== 'stream') return response[type]();
  // The `fetch` of React Native has no streams: it gives the whole text once the server has ended it.
  return typeof response.body?.getReader === 'function' ? response.body : response.text();
}
