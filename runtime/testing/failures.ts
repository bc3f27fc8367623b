import { DataError } from '../core/errors.js';
import type { Failure } from './answers.js';
import { respondWithJson } from './wire.js';

export function errorOf({ $kind, details }: Failure): DataError {
  return new DataError($kind, details.message ?? `Mocked failure: ${$kind}.`, details);
}

export function errorResponse(status: number, { message, code, fieldErrors, retryAfterMs, body }: DataError): Response {
  const headers: Record<string, string> =
    retryAfterMs === undefined ? {} : { 'retry-after': String(retryAfterMs / 1000) };
  return respondWithJson(status, JSON.stringify(body ?? { message, code, errors: fieldErrors }), headers);
}
