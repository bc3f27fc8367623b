import { DataError, type DataErrorDetails, type DataErrorKind, isDataError } from '../errors.js';

/** Headers, causes, partial data and undeclared bodies stay behind: they may hold what a browser should not see. */
const PORTABLE = [
  'source',
  'operation',
  'correlationId',
  'code',
  'status',
  'declaredAs',
  'problem',
  'fieldErrors',
  'retryAfterMs',
  'issues',
] as const;

/** A `DataError` as plain data. */
export interface PlainDataError extends Pick<DataErrorDetails, (typeof PORTABLE)[number] | 'body'> {
  readonly kind: DataErrorKind;
  readonly message: string;
}

/** A call's outcome as plain data, which can cross a Server Action, a worker or a store. */
export type DataResult<Data> =
  | { readonly ok: true; readonly data: Data; readonly error?: undefined }
  | { readonly ok: false; readonly error: PlainDataError; readonly data?: undefined };

/**
 * Turns a `DataError` into a value. Anything else that is thrown, such as an abort or a redirect, is thrown on.
 * @example return toResult(orders.closeOrder({ id }));
 */
export async function toResult<Data>(call: PromiseLike<Data>): Promise<DataResult<Data>> {
  try {
    return { ok: true, data: await call };
  } catch (error) {
    if (!isDataError(error)) throw error;
    const keys = error.declaredAs ? [...PORTABLE, 'body' as const] : PORTABLE;
    const details = keys.filter((key) => error[key] !== undefined).map((key) => [key, error[key]]);
    return { ok: false, error: { kind: error.kind, message: error.message, ...Object.fromEntries(details) } };
  }
}

/** The data of a result. Its error is thrown, as a `DataError` again. */
export function fromResult<Data>(result: DataResult<Data>): Data {
  if (!result.error) return result.data;
  const { kind, message, ...details } = result.error;
  throw new DataError(kind, message, details);
}
