import { delay, throwIfAborted } from '../abort.js';
import { type DataError, isDataError } from '../errors.js';
import { controlFlowIn, mayBePrerendered } from '../next-js.js';
import type { DataRequest, Policy } from '../request.js';

/** Whether the same request may well succeed a moment later. */
export function isTransient({ kind, status = 0 }: DataError): boolean {
  // Request Timeout, Too Many Requests, Bad Gateway, Service Unavailable and Gateway Timeout.
  return kind === 'NETWORK' || kind === 'RATE_LIMITED' || [408, 429, 502, 503, 504].includes(status);
}

/** Tries again after a transient failure, with exponential backoff and jitter, or when the server says. */
export const retry: Policy = async (request, next) => {
  const { call, signal } = request;
  for (;;) {
    try {
      return await next(request);
    } catch (error) {
      throwIfAborted(signal);
      if (!isDataError(error) || controlFlowIn(error)) throw error;
      if (error.kind === 'UNAUTHENTICATED') call.refusal = error;
      const delayMs = delayAfter(error, request);
      if (delayMs === undefined || call.newerWrite) throw error;
      call.status = error.status;
      call.emit({ type: 'retry', attempt: ++call.attempt, delayMs, error });
      await delay(delayMs, signal);
      if (call.newerWrite) throw error;
    }
  }
};

/** How long to wait before the next try; undefined where there is to be none. */
function delayAfter(error: DataError, { call, idempotent, headers }: DataRequest): number | undefined {
  const options = call.options.retry ?? {};
  if (options === false) return undefined;
  const { attempts = 3, baseDelayMs = 300, maxDelayMs = 4000, unsafe, when = isTransient } = options;
  const { retryAfterMs = 0 } = error;
  const repeatable = idempotent || unsafe || headers['idempotency-key'] || headers['x-idempotency-key'];
  if (!repeatable || !(call.attempt < attempts) || retryAfterMs > maxDelayMs || !when(error)) return undefined;
  const ceiling = Math.min(baseDelayMs * 2 ** (call.attempt - 1), maxDelayMs);
  const jitter = mayBePrerendered(call) ? 1 : (1 + Math.random()) / 2;
  return Math.max(retryAfterMs, Math.round(ceiling * jitter));
}
