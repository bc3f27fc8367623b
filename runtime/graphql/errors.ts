import { callError } from '../core/call.js';
import { fieldErrorsOf, kindOfStatus, responseDetails } from '../core/error-mapping.js';
import type { DataError, DataErrorKind } from '../core/errors.js';
import type { ResponseInfo } from '../core/options.js';
import type { Call } from '../core/transport.js';
import { isRecord, memberOf, ownValue } from '../core/values.js';
import { omitAdvice } from './forbidden-fields.js';
import type { GraphqlOperation, GraphqlResult } from './operation.js';
import { relayedError } from './relayed-errors.js';

/** The codes that common servers send, in upper case and with underscores between their words. */
const CODES: Partial<Record<DataErrorKind, string>> = {
  UNAUTHENTICATED: `UNAUTHENTICATED UNAUTHORIZED AUTH_NOT_AUTHENTICATED TOKEN_EXPIRED INVALID_JWT INVALID_HEADERS JWT_INVALID_CLAIMS
    EXPIRED_SIGNATURE_ERROR INVALID_SIGNATURE_ERROR INVALID_TOKEN_ERROR DECODE_ERROR`,
  FORBIDDEN: 'FORBIDDEN PERMISSION_DENIED ACCESS_DENIED AUTH_NOT_AUTHORIZED INSUFFICIENT_SCOPES PERMISSION_ERROR',
  NOT_FOUND: 'NOT_FOUND',
  CONFLICT: 'CONFLICT ALREADY_EXISTS PRECONDITION_FAILED STALE_DATA CONSTRAINT_VIOLATION',
  VALIDATION: `VALIDATION VALIDATION_ERROR VALIDATION_FAILED BAD_USER_INPUT BAD_REQUEST INVALID_ARGUMENT UNPROCESSABLE
    GRAPHQL_VALIDATION_FAILED GRAPHQL_PARSE_FAILED PARSE_FAILED DATA_EXCEPTION PERSISTED_QUERY_NOT_IN_LIST`,
  BUSINESS_RULE: 'BUSINESS_RULE BUSINESS_RULE_VIOLATION FAILED_PRECONDITION',
  RATE_LIMITED: 'RATE_LIMITED RATE_LIMIT_EXCEEDED TOO_MANY_REQUESTS THROTTLED RESOURCE_EXHAUSTED',
  TIMEOUT: 'TIMEOUT DEADLINE_EXCEEDED',
  SERVER: `SERVER INTERNAL INTERNAL_ERROR INTERNAL_SERVER_ERROR SERVICE_UNAVAILABLE UNAVAILABLE
    DOWNSTREAM_SERVICE_ERROR UNEXPECTED POSTGRES_ERROR`,
};

type Fields = Readonly<Record<string, unknown>>;

export type { GraphqlResult } from './operation.js';

/** The errors of a GraphQL response; none for anything else. */
export function errorsOf(body: unknown): Fields[] {
  const errors = isRecord(body) ? body['errors'] : undefined;
  if (!Array.isArray(errors)) return [];
  return errors.map((error: unknown) => (isRecord(error) ? error : { message: error }));
}

/** The failure that a result stands for, by its first error; undefined where it has none. */
export function resultError(call: Call, result: GraphqlResult, response?: ResponseInfo): DataError | undefined {
  const errors = errorsOf(result);
  const [first] = errors;
  if (!first) return undefined;
  const extensions = extensionsOf(first);
  const code = [
    extensions['code'],
    extensions['errorType'],
    extensions['classification'],
    first['type'],
    memberOf(extensions['exception'], 'code'),
  ]
    .find((each) => typeof each === 'string' || typeof each === 'number')
    ?.toString();
  const details = response && responseDetails(response);
  const fieldErrors = errors.flatMap(
    (error) => fieldErrorsOf({ message: error['message'], ...extensionsOf(error) }) ?? [],
  );
  const message = typeof first['message'] === 'string' ? first['message'] : `${call.operation.name} failed.`;
  const relayed = relayedError(call, extensions);
  const kind = relayed?.kind ?? kindOf(call, code ?? '', response);
  const paths = errors.map(({ path }) => path);
  const advice = kind === 'FORBIDDEN' && !relayed ? omitAdvice(call.operation as GraphqlOperation, paths) : '';
  return callError(call, kind, message + advice, {
    ...details,
    retryAfterMs: details?.retryAfterMs ?? retryAfterOf(extensions),
    code,
    body: result,
    fieldErrors: fieldErrors.length > 0 ? fieldErrors : undefined,
    ...relayed?.details,
  });
}

function kindOf({ options }: Call, code: string, response: ResponseInfo | undefined): DataErrorKind {
  const status = response?.status ?? 200;
  const chosen = ownValue(options.errorKinds, code) ?? options.errorKinds?.[status];
  if (chosen) return chosen;
  const word = code
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/-/g, '_')
    .toUpperCase();
  const byCode = (Object.keys(CODES) as DataErrorKind[]).find((kind) => CODES[kind]?.split(/\s+/).includes(word));
  const byStatus = kindOfStatus(status);
  // Servers put a catch-all code on whatever they refuse with a 401 or a 429.
  const isCatchAll = byCode === 'SERVER' || byCode === 'VALIDATION';
  const statusTellsMore = byStatus !== 'UNKNOWN' && status !== 400 && status !== 500;
  return !byCode || (isCatchAll && statusTellsMore) ? byStatus : byCode;
}

function extensionsOf({ extensions }: Fields): Fields {
  return isRecord(extensions) ? extensions : {};
}

function retryAfterOf({ retryAfterMs, retryAfter }: Fields): number | undefined {
  if (typeof retryAfterMs === 'number') return retryAfterMs;
  return typeof retryAfter === 'number' ? retryAfter * 1000 : undefined;
}
