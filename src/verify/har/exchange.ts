import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { recordOrEmpty } from '../../base/json.js';
import { type Body, bodyOf, mediaTypeOf } from './body.js';
import type { HarFile } from './read-entries.js';
import type { DamagedField } from './skipped-entries.js';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'QUERY', 'TRACE'];
/** No Content and Reset Content. */
const STATUSES_WITHOUT_BODY = [204, 205];

type Fields = Record<string, unknown>;

/** A request and its reply. The bodies are decoded on demand, since most entries of a page are not the API's. */
export class Exchange {
  readonly method: string;
  readonly status: number;
  private decoded?: Body;

  private constructor(
    readonly url: URL,
    private readonly request: Fields,
    private readonly response: Fields,
    private readonly har: HarFile,
  ) {
    this.method = String(request['method']).toUpperCase();
    this.status = Number(response['status'] ?? 0);
  }

  /**
   * Undefined for an entry that no client sees the reply of: a failed request, a redirect, a CORS preflight.
   * Of a damaged entry, it gives the field that cannot be read.
   */
  static of(entry: unknown, har: HarFile): Exchange | DamagedField | undefined {
    const request = recordOrEmpty(recordOrEmpty(entry)['request']);
    const response = recordOrEmpty(recordOrEmpty(entry)['response']);
    const url = URL.parse(String(request['url']));
    if (!url) return 'url';
    if (!/^https?:$/.test(url.protocol)) return undefined;
    const exchange = new Exchange(url, request, response, har);
    if (Number.isNaN(exchange.status)) return 'status';
    const isPreflight = headerOf(request, 'access-control-request-method') !== undefined;
    return /^[245]\d\d$/.test(String(exchange.status)) && !isPreflight ? exchange : undefined;
  }

  get isSuccess(): boolean {
    return this.status < 300;
  }

  /** A page that the browser navigated to. An app's own routes often look like those of its API. */
  get isPage(): boolean {
    const asksForHtml = headerOf(this.request, 'accept')?.startsWith('text/html,') ?? false;
    return asksForHtml && this.body.mediaType === 'text/html';
  }

  get neverHasBody(): boolean {
    return this.method === 'HEAD' || STATUSES_WITHOUT_BODY.includes(this.status);
  }

  get hasStandardMethod(): boolean {
    return METHODS.includes(this.method);
  }

  get requestType(): string {
    return mediaTypeOf(recordOrEmpty(this.request['postData'])['mimeType'] || headerOf(this.request, 'content-type'));
  }

  get requestText(): string {
    return this.textOf(recordOrEmpty(this.request['postData'])) ?? '';
  }

  get body(): Body {
    return (this.decoded ??= this.decodeBody());
  }

  private decodeBody(): Body {
    const content = recordOrEmpty(this.response['content']);
    const mediaType = mediaTypeOf(headerOf(this.response, 'content-type') ?? content['mimeType']);
    if (this.neverHasBody || headerOf(this.response, 'content-length') === '0') return { kind: 'empty', mediaType };

    const text = this.textOf(content);
    const size = Number(content['size'] ?? 0);
    // Chrome gives size 0 and no text also for a body that it has dropped, which still has a type.
    const isLabelled = mediaType !== 'application/octet-stream';
    if (text === undefined) return { kind: size > 0 || isLabelled ? 'unrecorded' : 'empty', mediaType };
    const body = bodyOf(text, mediaType);
    // Firefox keeps only the first megabyte of a body.
    const isPartial = (body.kind === 'malformed' || body.kind === 'empty') && Buffer.byteLength(text) < size;
    return isPartial || /truncated/i.test(String(content['comment'])) ? { kind: 'unrecorded', mediaType } : body;
  }

  private textOf({ text, encoding, _file }: Fields): string | undefined {
    // With `content: 'attach'`, Playwright saves each body beside the HAR file, named by its hash.
    if (typeof _file === 'string' && /^[\da-f]{40}(\.\w+)?$/.test(_file)) {
      const attached = join(dirname(this.har.path), _file);
      return existsSync(attached) ? readFileSync(attached, 'utf8') : undefined;
    }
    if (typeof text !== 'string') return undefined;
    return encoding === 'base64' ? Buffer.from(text, 'base64').toString() : text;
  }
}

function headerOf({ headers }: Fields, wanted: string): string | undefined {
  const all = Array.isArray(headers) ? headers.map(recordOrEmpty) : [];
  const header = all.find(({ name }) => String(name).toLowerCase() === wanted);
  return header && String(header['value']);
}
