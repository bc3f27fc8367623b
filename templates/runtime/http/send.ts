import { fetchRequest, networkError } from '../core/fetch.js';
import type { HttpRequest, HttpResponse } from './exchange.js';

/** The last step: sends the request with `fetch`, and reads the whole body unless it is a stream. */
export async function sendWithFetch(request: HttpRequest): Promise<HttpResponse> {
  try {
    const response = await fetchRequest(request);
    const { status, headers } = response;
    const type = status < 300 ? request.responseType : 'text';
    if (type === 'stream') return { status, headers, body: response.body ?? '' };
    // `text()` reads everything as UTF-8, and JSON always is.
    const isOtherCharset = /^text\/.*charset="?(?!"?utf-?8)/i.test(headers.get('content-type') ?? '');
    return { status, headers, body: await (type === 'blob' || isOtherCharset ? response.blob() : response.text()) };
  } catch (cause) {
    throw networkError(request.call, cause);
  }
}
