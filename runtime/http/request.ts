import { toDataError } from '../core/call.js';
import { withoutCredentials } from '../core/fetch.js';
import type { RequestOptions, SourceOptions } from '../core/options.js';
import { isSameUrl, resolveUrl, sameOrigin } from '../core/origin.js';
import { callHeaders, withHeaders } from '../core/request.js';
import type { Call } from '../core/transport.js';
import type { HttpRequest, HttpResponse } from './exchange.js';
import { nextPageUrl } from './next-link.js';
import type { EncodedBody, HttpOperation } from './operation.js';
import type { HttpOptions } from './options.js';
import { operationUrl } from './url.js';

/** The request that a call stands for, before any policy. Whatever goes wrong here, nothing was sent. */
export function buildRequest(call: Call<HttpOperation>, sourceOptions: SourceOptions & HttpOptions): HttpRequest {
  try {
    const { method, accept = 'application/json', responseType = 'text', security, parameters } = call.operation;
    const { signal, fetchOptions, pageUrl, nextLink } = call.options;
    const ownUrl = operationUrl(call, sourceOptions);
    const link = nextLink ? nextPageUrl(nextLink, ownUrl) : pageUrl;
    const url = link ? resolveUrl(link, ownUrl) : ownUrl;
    const { body, type } = encodeBody(call) ?? {};
    const headers: HttpRequest['headers'] = type ? { accept, 'content-type': type } : { accept };
    const idempotent = call.operation.kind === 'read' || /^(GET|HEAD|OPTIONS|QUERY|PUT|DELETE)$/.test(method);
    let request = withHeaders<HttpRequest>(
      { call, method, url, headers, body, signal, fetchOptions, idempotent, security, responseType },
      callHeaders(call, url),
    );
    if (type && keepsOwnType(call, type, request)) request = withHeaders(request, { 'content-type': type });
    request = parameters?.headers?.(request) ?? request;
    return link && !sameOrigin(url, ownUrl) ? withoutCredentials(request) : request;
  } catch (error) {
    throw toDataError(call, error, 'INVALID_REQUEST');
  }
}

/** The URL that answered, unless it has the operation's own path. Its query is left out, which may hold a credential. */
export function urlIfMoved({ call, url }: HttpRequest, { redirectedTo }: HttpResponse): string | undefined {
  if (!(redirectedTo ?? call.options.nextLink ?? call.options.pageUrl)) return undefined;
  const answered = withoutQuery(redirectedTo ?? url);
  const ownUrl = withoutQuery(operationUrl(call, call.context.options));
  return isSameUrl(answered, ownUrl) ? undefined : answered;
}

function withoutQuery(url: string): string {
  return url.replace(/[?#].*/, '');
}

/** A `Content-Type` in the `headers` of a client or source is meant for its usual bodies, not for a form or a file. */
function keepsOwnType({ options, context }: Call, ownType: string, { headers }: HttpRequest): boolean {
  const configured = headers['content-type'] ?? '';
  const isCallsOwn = contentTypeIn(options) !== contentTypeIn(context.options);
  const isMismatch = (format: RegExp): boolean => format.test(configured) !== format.test(ownType);
  return !isCallsOwn && (isMismatch(/[/+-]json\b/i) || isMismatch(/x-www-form-urlencoded/i));
}

function contentTypeIn({ headers = {} }: RequestOptions): string {
  const values = Object.entries(headers).filter(([name]) => name.toLowerCase() === 'content-type');
  return values.join();
}

function encodeBody(call: Call<HttpOperation>): EncodedBody | undefined {
  const { body, source } = call.operation;
  const value = call.args['body'];
  if (!body || value === undefined) return undefined;
  const form = body.alternative?.when(value, body) ? body.alternative.body : body;
  return form.encode(value, form, (source.conversions ?? JSON).stringify, call);
}
