import { onAbort } from '../core/abort.js';
import { textOfBlob } from '../core/files.js';
import { documentBaseUrl } from '../core/origin.js';

export interface MockInit {
  readonly mockedOperation?: string | undefined;
}

/** A request whose body has been read, whichever way it was handed to `fetch`. */
export interface WireRequest extends MockInit {
  readonly method: string;
  readonly url: string;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | FormData | Blob | undefined;
  readonly signal: AbortSignal | undefined;
}

export async function readRequest(
  input: string | URL | Request,
  init: RequestInit & MockInit = {},
): Promise<WireRequest> {
  const request = typeof input === 'object' && 'method' in input ? input : undefined;
  const headers: Record<string, string> = {};
  new Headers(init.headers ?? request?.headers).forEach((value, name) => (headers[name] = value));
  const body = init.body ?? (request && (await bodyOf(request.clone())));
  return {
    method: (init.method ?? request?.method ?? 'GET').toUpperCase(),
    url: request?.url ?? String(input),
    headers,
    body: body instanceof URLSearchParams ? String(body) : (body as WireRequest['body']),
    signal: init.signal ?? request?.signal,
    mockedOperation: init.mockedOperation,
  };
}

async function bodyOf(request: Request): Promise<WireRequest['body']> {
  const type = request.headers.get('content-type') ?? '';
  if (type === '') return undefined;
  if (type.startsWith('multipart/form-data')) return request.formData();
  return /^text\/|json|xml|urlencoded/.test(type) ? request.text() : request.blob();
}

/** As `fetch` would send it, so that two spellings of one URL are equal. A spec's server need not be a valid URL. */
export function absoluteUrl(url: string): string {
  try {
    return new URL(url, documentBaseUrl()?.match(/^http.*/)?.[0] ?? 'http://page.invalid').href;
  } catch {
    return url;
  }
}

export function isFormData(body: unknown): body is FormData {
  return Object.prototype.toString.call(body) === '[object FormData]';
}

/** The text of a body or of a part of one. */
export async function textOf(body: string | Blob): Promise<string> {
  return typeof body === 'string' ? body : textOfBlob(body);
}

export function respond(
  status: number,
  headers: Record<string, string> = {},
  body: string | Blob | ReadableStream<Uint8Array> | null = null,
): Response {
  if (typeof Response === 'function') return new Response(body, { status, headers });
  // Jest's jsdom environment has no `Response`. This is as much of one as the transports read.
  const whole = (body ?? '') as string | Blob;
  return {
    status,
    ok: status < 300,
    headers: new Headers(headers),
    body: null,
    text: () => textOf(whole),
    json: async () => JSON.parse(await textOf(whole)),
    blob: async () => new Blob([whole], { type: headers['content-type'] ?? '' }),
  } as Response;
}

export function respondWithJson(status: number, text: string, headers?: Record<string, string>): Response {
  return respond(status, { 'content-type': 'application/json', ...headers }, text);
}

/** A body that is written as it is read. */
export function bodyOfChunks(chunks: AsyncIterable<string>): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(new TextEncoder().encode(next.value));
    },
    // Not awaited: a generator that is waiting for something returns only when that comes.
    cancel: () => void iterator.return?.(),
  });
}

/** Leaves no timer behind when it is aborted. */
export function wait(delayMs: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = delayMs === Infinity ? undefined : setTimeout(resolve, delayMs);
    onAbort(signal, (reason) => {
      clearTimeout(timer);
      reject(reason);
    });
  });
}
