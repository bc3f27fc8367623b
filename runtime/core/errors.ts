import type { ValidationIssue } from './validation/validate.js';

/** The list is closed, so a `switch` over it can be exhaustive. The server's own code is in `code`. */
export type DataErrorKind =
  | 'NETWORK'
  | 'TIMEOUT'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'NOT_FOUND'
  | 'CONFLICT'
  | 'VALIDATION'
  | 'BUSINESS_RULE'
  | 'RATE_LIMITED'
  | 'SERVER'
  | 'INVALID_REQUEST'
  | 'INVALID_RESPONSE'
  | 'UNKNOWN';

/** The server's error about one field of the request. */
export interface FieldError {
  /** Its path in the body as the caller wrote it, such as `lines.0.quantity`, or the name of a parameter. */
  readonly field: string;
  readonly message: string;
  readonly code?: string | undefined;
}

/** Problem details, as in RFC 9457. */
export interface ProblemDetails {
  readonly type?: string;
  readonly title?: string;
  readonly status?: number;
  readonly detail?: string;
  readonly instance?: string;
  readonly [extension: string]: unknown;
}

/** What a `DataError` may carry besides its kind and message. */
export interface DataErrorDetails {
  readonly source?: string | undefined;
  readonly operation?: string | undefined;
  readonly correlationId?: string | undefined;
  /** The server's own code. */
  readonly code?: string | undefined;
  /** The HTTP status, where a response came. */
  readonly status?: number | undefined;
  /** The response's headers by lower-case name, without `Set-Cookie`. */
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** The response's body: parsed where it is JSON, else its text. */
  readonly body?: unknown;
  /** The response of the spec that `body` was found to match: `404`, `4XX` or `default`. */
  readonly declaredAs?: string | undefined;
  readonly problem?: ProblemDetails | undefined;
  readonly fieldErrors?: readonly FieldError[] | undefined;
  /** How long the server asked to wait before a retry. */
  readonly retryAfterMs?: number | undefined;
  /** Where arguments or a response break the schema. */
  readonly issues?: readonly ValidationIssue[] | undefined;
  /** What a partial GraphQL result did hold. */
  readonly data?: unknown;
  readonly cause?: unknown;
}

interface ErrorOfKind<Kind extends DataErrorKind> extends Error, DataErrorDetails {
  readonly kind: Kind;
  readonly cause?: unknown;
}

/** A `DataError` of one kind. That of `VALIDATION` always has `fieldErrors`, which may be empty. */
export type DataErrorOf<Kind extends DataErrorKind> = ErrorOfKind<Kind> &
  (Kind extends 'VALIDATION' ? { readonly fieldErrors: readonly FieldError[] } : unknown);

/** How every call fails, on any transport, unless it was aborted. */
export type DataError = { [Kind in DataErrorKind]: DataErrorOf<Kind> }[DataErrorKind];

interface DataErrorConstructor {
  new (kind: DataErrorKind, message: string, details?: DataErrorDetails): DataError;
  readonly prototype: DataError;
}

export const DataError = class DataError extends Error {
  constructor(kind: DataErrorKind, message: string, details?: DataErrorDetails) {
    super(message);
    const fields = kind === 'VALIDATION' && { fieldErrors: details?.fieldErrors ?? [] };
    Object.assign(this, details, fields, { name: 'DataError', kind });
  }
} as unknown as DataErrorConstructor;

/**
 * Whether a failure is a `DataError`, also one of another data layer in the same app.
 * @example if (isDataError(error, 'NOT_FOUND')) return undefined;
 */
export function isDataError(error: unknown): error is DataError;
export function isDataError<Kind extends DataErrorKind>(error: unknown, kind: Kind): error is DataErrorOf<Kind>;
export function isDataError(error: unknown, kind?: unknown): boolean {
  if (!(error instanceof Error) || error.name !== 'DataError' || !('kind' in error)) return false;
  // As a callback of `filter`, it gets an index in place of a kind.
  return typeof kind !== 'string' || error.kind === kind;
}
