import type { Call } from '../core/transport.js';
import type { HttpResponse } from './exchange.js';
import { baseName, fileNameOf, percentDecoded } from './file-name.js';
import type { HttpOperation } from './operation.js';
import { operationUrl } from './url.js';

export function mediaTypeOf({ headers }: HttpResponse): string {
  return (headers.get('content-type') ?? '').replace(/;.*/, '').trim().toLowerCase();
}

/** Whether the response's type, if it has one, says that it is text of any kind. */
export function isLabelledText(response: HttpResponse): boolean {
  return /^$|^text\/|json|xml$|yaml|javascript|urlencoded/.test(mediaTypeOf(response));
}

/** Whether `text` is what became of a file's bytes: a decoder puts U+FFFD for those that are no text. */
export function isMisreadFile(response: HttpResponse, text: string): boolean {
  return !isLabelledText(response) && text.includes('\ufffd');
}

/** The body, named as a browser would name it: by `Content-Disposition`, else after the URL. */
export function downloadOf(call: Call, response: HttpResponse): File {
  const { body, headers } = response;
  const name = fileNameOf(headers.get('content-disposition') ?? '') ?? lastSegmentOf(call) ?? 'download';
  const blob = typeof body === 'string' ? new Blob([body]) : (body as Blob);
  // Node 18 has no `File`, and that of jsdom would turn the `Blob` of Node's `fetch` into text.
  if (typeof File !== 'function' || !(blob instanceof Blob)) return Object.assign(blob, { name }) as File;
  return new File([blob], name, { type: blob.type || mediaTypeOf(response) });
}

function lastSegmentOf(call: Call): string | undefined {
  const url = operationUrl(call as Call<HttpOperation>, call.context.options);
  const path = url.replace(/\/*(\?.*)?$/, '');
  return baseName(percentDecoded(path) ?? path);
}
