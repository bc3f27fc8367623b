import { isPresent, isRecord, memberOf } from '../values.js';

/** One error that the server reports about a request. */
export interface ReportedError {
  /**
   * In the server's spelling: its keys, or a text such as `Lines[0].UnitPrice`, `$.lines[0]` or `/lines/0`.
   * Absent or empty where the request as a whole is meant.
   */
  readonly field?: string | readonly (string | number)[] | undefined;
  readonly message: string;
  readonly code?: string | undefined;
}

/** What an error body says. A `message` or `code` that is left out is looked for under the usual keys. */
export interface ErrorReading {
  readonly message?: string | undefined;
  readonly code?: string | undefined;
  readonly fieldErrors?: readonly ReportedError[] | undefined;
}

/** What an `ErrorReader` knows of a failed call, besides the body. */
export interface ErrorContext {
  readonly status: number;
  readonly headers: Headers;
  /** Whether the request's body or parameters have this field, by their value or their schema, in any spelling. */
  hasField(field: NonNullable<ReportedError['field']>): boolean;
}

/**
 * Reads one format of error body, and gives `undefined` for any other.
 * @param body Parsed where it is JSON, else its text.
 * @example const readText: ErrorReader = (body) => (typeof body === 'string' ? { message: body } : undefined);
 */
export type ErrorReader = (body: unknown, context: ErrorContext) => ErrorReading | undefined;

/** The object that describes the error: the body, or its `error`. */
export function errorObject(body: unknown): Readonly<Record<string, unknown>> {
  return [memberOf(body, 'error'), body].find(isRecord) ?? {};
}

/** The first of these keys that holds a text or a number. */
export function firstText(record: unknown, ...keys: string[]): string | undefined {
  return keys
    .map((key) => memberOf(record, key))
    .find((value) => (typeof value === 'string' && value) || typeof value === 'number')
    ?.toString();
}

/** The items of a list that is not empty, and whose items all have these keys. */
export function listWith(value: unknown, ...keys: string[]): Record<string, unknown>[] | undefined {
  const hasKeys = (item: unknown): boolean => keys.every((key) => isPresent(memberOf(item, key)));
  return Array.isArray(value) && value.length > 0 && value.every(hasKeys) ? value : undefined;
}

/** The items of a list that holds texts and nothing else. */
export function textList(value: unknown): string[] | undefined {
  return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'string')
    ? value
    : undefined;
}
