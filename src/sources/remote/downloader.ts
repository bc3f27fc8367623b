import { EnvHttpProxyAgent, fetch, type Response } from 'undici';
import { decodeText } from '../../base/decode.js';
import { InputError } from '../../base/diagnostic.js';
import { errorCodeOf } from '../../base/error-code.js';
import { recordOrEmpty } from '../../base/json.js';
import { LARGEST_SOURCE_BYTES } from '../../base/size-limit.js';
import type { PullConfig } from '../../config/config.js';
import type { Access } from './access.js';

const DEFAULT_TIMEOUT_MS = 30_000;
const MOST_REDIRECTS = 10;
const MOST_REQUESTS = 5000;
/** Unauthorized, Forbidden and Proxy Authentication Required. */
const AUTHENTICATION_STATUSES = [401, 403, 407];
const ACCEPT = 'application/json, application/graphql-response+json, application/yaml, */*;q=0.5';

export interface Download {
  /** Where it came from, after redirects. */
  url: URL;
  status: number;
  text: string;
}

/** An address as it is shown. Its query may hold a key or a session. */
export function displayedUrl(url: URL): string {
  return url.origin + url.pathname;
}

export function isSuccess({ status }: Download): boolean {
  return status >= 200 && status < 300;
}

/** The requests of one pull, which share its limits. */
export class Downloader {
  // Plain HTTP is forwarded, not tunnelled: many proxies allow CONNECT for port 443 only.
  private readonly dispatcher = new EnvHttpProxyAgent({ proxyTunnel: false, headersTimeout: 0, bodyTimeout: 0 });
  private readonly timeoutMs: number;
  private readonly maxBytes: number;
  private bytes = 0;
  private requests = 0;

  constructor(
    private readonly access: Access,
    limits: Pick<PullConfig, 'timeoutMs' | 'maxBytes'>,
  ) {
    this.timeoutMs = limits.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    this.maxBytes = Math.min(limits.maxBytes ?? Infinity, LARGEST_SOURCE_BYTES);
  }

  /** Any status is an answer. With a body, the request is a POST. */
  async download(start: URL, body?: object): Promise<Download> {
    const signal = AbortSignal.timeout(this.timeoutMs);
    try {
      for (let url = start, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        const response = await this.send(url, body, signal);
        const location = response.status >= 300 && response.status < 400 ? response.headers.get('location') : null;
        if (location === null) return { url, status: response.status, text: await this.read(response, url) };
        await response.body?.cancel();
        url = new URL(location, url);
      }
    } catch (error) {
      if (error instanceof InputError) throw error;
      if (!signal.aborted)
        throw downloadError(
          start,
          `The request failed: ${reasonOf(error)}.`,
          'Check the address, the network and the proxy variables.',
        );
      throw downloadError(
        start,
        `The request timed out after ${this.timeoutMs} ms.`,
        'Try again, or raise "timeoutMs" under "pull".',
      );
    }
    throw downloadError(
      start,
      `The server redirects more than ${MOST_REDIRECTS} times.`,
      'Check the address and the credentials.',
    );
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }

  /** Redirects are followed by hand, because `fetch` would carry most headers along to another origin. */
  private send(url: URL, body: object | undefined, signal: AbortSignal): Promise<Response> {
    if (!/^https?:$/.test(url.protocol) || url.username || url.password) {
      throw downloadError(
        this.access.url,
        `It leads to a ${url.protocol} address that is not fetched.`,
        'Only HTTP without a login in the address is.',
      );
    }
    this.requests++;
    if (this.requests > MOST_REQUESTS) {
      throw downloadError(
        this.access.url,
        `It refers to more than ${MOST_REQUESTS} documents.`,
        'Ask for a bundled spec.',
      );
    }
    const headers = {
      accept: ACCEPT,
      ...(body && { 'content-type': 'application/json' }),
      ...(url.origin === this.access.url.origin && this.access.headers),
    };
    const { dispatcher } = this;
    return fetch(url, {
      method: body ? 'POST' : 'GET',
      headers,
      body: JSON.stringify(body),
      redirect: 'manual',
      signal,
      dispatcher,
    });
  }

  /** Counts what arrives, after decompression, since a declared length need not be true. */
  private async read(response: Response, url: URL): Promise<string> {
    const remedy = 'Check the address; the limit is "maxBytes" under "pull", and 256 MiB at most.';
    const tooLarge = (): InputError =>
      downloadError(url, `The schema is larger than the limit of ${this.maxBytes} bytes.`, remedy);
    if (Number(response.headers.get('content-length')) > this.maxBytes) throw tooLarge();
    const chunks: Uint8Array[] = [];
    for await (const chunk of response.body ?? []) {
      this.bytes += chunk.length;
      if (this.bytes > this.maxBytes) throw tooLarge();
      chunks.push(chunk);
    }
    return this.access.withoutCredentials(decodeText(Buffer.concat(chunks), displayedUrl(url)));
  }
}

export function downloadError(url: URL, cause: string, remedy: string): InputError {
  return new InputError({ file: displayedUrl(url), cause, remedy });
}

export function statusError({ url, status }: Download): InputError {
  const remedy = AUTHENTICATION_STATUSES.includes(status)
    ? 'Check the credentials: "headers" under "pull", and their variables.'
    : 'Check the address, or try again later.';
  return downloadError(url, `The server answered with status ${status}.`, remedy);
}

/** `fetch` hides the reason in a chain of causes. */
function reasonOf(error: unknown): string {
  const { cause, message } = recordOrEmpty(error);
  if (cause) return reasonOf(cause);
  return typeof message === 'string' && message !== '' ? message : (errorCodeOf(error) ?? String(error));
}
