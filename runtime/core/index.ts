export type { DataClient, Invalidation } from './client.js';
export type { ErrorContext, ErrorReader, ErrorReading, ReportedError } from './error-formats/reader.js';
export {
  DataError,
  type DataErrorDetails,
  type DataErrorKind,
  type DataErrorOf,
  type FieldError,
  isDataError,
  type ProblemDetails,
} from './errors.js';
export type { DataEvent, ShadowOutcome } from './events.js';
export type {
  AuthOptions,
  BasicCredentials,
  CallOptions,
  CorrelationOptions,
  FetchOptions,
  ReconnectOptions,
  RequestOptions,
  ResponseInfo,
  RetryOptions,
  SharedOptions,
  SourceOptions,
  UploadProgress,
  VariantChoice,
} from './options.js';
export { isTransient } from './policies/retry.js';
export { withHeaders } from './request.js';
export type { Session } from './session.js';
export type { ValidationIssue, ValidationMode } from './validation/validate.js';
