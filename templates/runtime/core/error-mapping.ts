import { callError } from './call.js';
import type { DataError, DataErrorDetails, DataErrorKind, FieldError } from './errors.js';
import type { ResponseInfo } from './options.js';
import type { Call } from './transport.js';
import { isRecord, ownValue } from './values.js';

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
  const retryAfter = all['retry-after'] ?? '';
  const waitMs = /^[\d.]+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  return { status, headers: all, retryAfterMs: Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs) };
}

/**
 * The error for a response that refuses a request.
 * @param body Parsed where it is JSON. Anything else, such as a proxy's HTML page, is kept but not read.
 */
export function responseError(call: Call, response: ResponseInfo, body: unknown, more?: DataErrorDetails): DataError {
  const { status, headers } = response;
  const outer = isRecord(body) ? body : {};
  const fields = isRecord(outer['error']) ? outer['error'] : outer;
  const isProblem = headers.get('content-type')?.includes('problem+json') || typeof outer['title'] === 'string';
  const code = firstText(fields, 'code', 'errorCode', 'error_code', 'type', 'error')?.replace('about:blank', '');
  const { errorKinds } = call.options;
  const kind = ownValue(errorKinds, code ?? '') ?? errorKinds?.[status] ?? kindOfStatus(status);
  const message = firstText(fields, 'detail', 'message', 'title', 'error_description', 'error');
  return callError(call, kind, message ?? `${call.operation.name} failed with status ${status}.`, {
    ...responseDetails(response),
    code: code || undefined,
    body,
    problem: isProblem ? outer : undefined,
    fieldErrors: fieldErrorsOf(fields),
    ...more,
  });
}

/** The field errors in an error body or in a GraphQL error's extensions, as a list or as messages by field. */
export function fieldErrorsOf(body: Readonly<Record<string, unknown>>): FieldError[] | undefined {
  const listed = ['errors', 'fieldErrors', 'invalid-params', 'invalid_params', 'violations', 'detail']
    .map((key) => body[key])
    .find((value) => value && typeof value === 'object');
  const entries: unknown[] = isRecord(listed)
    ? Object.entries(listed).flatMap(([field, messages]) => [messages].flat().map((message) => ({ field, message })))
    : ((listed as unknown[] | undefined) ?? [{ field: body['field'] ?? body['param'], message: body['message'] }]);
  const found = entries.filter(isRecord).flatMap((entry) => {
    const place = entry['field'] ?? entry['pointer'] ?? entry['name'] ?? entry['path'] ?? entry['loc'];
    const code = firstText(entry, 'code');
    const message = firstText(entry, 'detail', 'message', 'reason', 'msg') ?? code;
    return place && message ? [{ field: fieldName(place), message, ...(code && { code }) }] : [];
  });
  return found.length > 0 ? found : undefined;
}

/** From a name, a list of keys or a JSON pointer. */
function fieldName(place: unknown): string {
  const text = [place].flat().join('.');
  if (!/^#?\//.test(text)) return text;
  return text.split('/').slice(1).join('.').replace(/~1/g, '/').replace(/~0/g, '~');
}

function firstText(record: Readonly<Record<string, unknown>>, ...keys: string[]): string | undefined {
  return keys
    .map((key) => record[key])
    .find((value) => (typeof value === 'string' && value) || typeof value === 'number')
    ?.toString();
}
