import { callError } from './call.js';
import { correlationHeader, sendsCorrelationId } from './correlation.js';
import type { SharedOptions } from './options.js';
import type { Call, DataRequest } from './types.js';

export type { DataRequest } from './types.js';

/** The rest of a chain. It rejects with a `DataError` where the server refuses. */
export type Send<Request, Reply> = (request: Request) => Promise<Reply>;

/** One step of a chain, whatever the transport's requests and replies are. */
export type Policy = <Request extends DataRequest, Reply>(
  request: Request,
  next: Send<Request, Reply>,
) => Promise<Reply>;

/** Joins steps, the outermost first. */
export function chain<Request, Reply>(
  steps: readonly ((request: Request, next: Send<Request, Reply>) => Promise<Reply>)[],
  send: Send<Request, Reply>,
): Send<Request, Reply> {
  return steps.reduceRight<Send<Request, Reply>>((next, step) => (request) => step(request, next), send);
}

/** A copy of the request with these headers set. It refuses a name or value that would add another header. */
export function withHeaders<Request extends DataRequest>(
  request: Request,
  added: Readonly<Record<string, string | null | undefined>>,
): Request {
  const headers = { ...request.headers };
  for (const name of Object.keys(added)) {
    const value = added[name];
    if (value === undefined || value === null) continue;
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\x80-\xff]/.test(value)) {
      throw callError(request.call, 'INVALID_REQUEST', `The header ${name} has a character that cannot be sent.`);
    }
    headers[name.toLowerCase()] = value;
  }
  return { ...request, headers };
}

type WithCorrelation = { readonly options: Pick<SharedOptions, 'correlation'> };

/** The headers that a call's options ask for: correlation id, locale, idempotency key and `headers`. */
export function callHeaders(call: Call, url: string): Record<string, string | null | undefined> {
  const { locale, idempotencyKey, headers } = call.options;
  const all: Record<string, string | null | undefined> = {
    'accept-language': typeof locale === 'function' ? locale() : locale,
    'idempotency-key': idempotencyKey,
  };
  if (sendsCorrelationId(call, url)) all[correlationHeader(call.options)] = call.correlationId;
  return Object.assign(all, headers);
}

/** Whether a header only traces a request, and so differs between requests that are otherwise the same. */
export function isTracingHeader(call: WithCorrelation, name: string): boolean {
  return name === correlationHeader(call.options) || name === 'traceparent' || name === 'tracestate';
}
