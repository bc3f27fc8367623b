import { callError } from './call.js';
import { readError } from './error-formats/read-error.js';
import type { DataError, DataErrorDetails, DataErrorKind } from './errors.js';
import { currentTime } from './next-js.js';
import type { ResponseInfo } from './options.js';
import { explainUnsentToken } from './policies/unsent-token.js';
import type { Call } from './transport.js';
import { isRecord, ownValue } from './values.js';

export { fieldErrorsOf } from './error-formats/common.js';

const KIND_BY_STATUS: Readonly<Record<number, DataErrorKind>> = {
  400: 'VALIDATION',
  401: 'UNAUTHENTICATED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  408: 'TIMEOUT',
  409: 'CONFLICT',
  410: 'NOT_FOUND',
  412: 'CONFLICT',
  422: 'VALIDATION',
  429: 'RATE_LIMITED',
};

export function kindOfStatus(status: number): DataErrorKind {
  return KIND_BY_STATUS[status] ?? (status >= 500 ? 'SERVER' : 'UNKNOWN');
}

/** What a response's status and headers tell of a failure. */
export function responseDetails({ status, headers }: ResponseInfo): DataErrorDetails {
  const all: Record<string, string> = {};
  headers.forEach((value, name) => name !== 'set-cookie' && (all[name] = value));
  return { status, headers: all, retryAfterMs: waitOf(all['retry-after'] ?? '') };
}

/** @param retryAfter Seconds, or a date. */
function waitOf(retryAfter: string): number | undefined {
  if (!retryAfter) return undefined;
  const waitMs = /^[\d.]+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - currentTime();
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}

/**
 * The error for a response that refuses a request.
 * @param body Parsed where it is JSON, else its text.
 */
export function responseError(call: Call, response: ResponseInfo, body: unknown, more?: DataErrorDetails): DataError {
  const { status, headers } = response;
  const problem = isRecord(body) ? body : {};
  const isProblem = headers.get('content-type')?.includes('problem+json') || typeof problem['title'] === 'string';
  const { message = `${call.operation.name} failed with status ${status}.`, ...read } = readError(call, response, body);
  const { errorKinds } = call.options;
  const kind = ownValue(errorKinds, read.code ?? '') ?? errorKinds?.[status] ?? kindOfStatus(status);
  const explanation = status === 401 && explainUnsentToken(call);
  return callError(call, kind, explanation ? `${message} (${explanation})` : message, {
    ...responseDetails(response),
    ...read,
    body,
    problem: isProblem ? problem : undefined,
    ...more,
  });
}
