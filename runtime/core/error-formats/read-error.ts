import type { FieldError } from '../errors.js';
import type { ResponseInfo } from '../options.js';
import type { Call } from '../transport.js';
import { parsedOrText } from '../values.js';
import { fieldNameIn } from './field-names.js';
import { ERROR_READERS } from './index.js';
import { type ErrorContext, errorObject, type ErrorReading, firstText } from './reader.js';

export interface ServerError {
  readonly message: string | undefined;
  readonly code: string | undefined;
  readonly fieldErrors: FieldError[] | undefined;
  /** What a reader threw. */
  readonly cause?: unknown;
}

/** What an error body says, by the first reader that knows its format. The client's own readers are asked first. */
export function readError(call: Call, { status, headers }: ResponseInfo, body: unknown): ServerError {
  const context: ErrorContext = { status, headers, hasField: (field) => fieldNameIn(call, field).isKnown };
  let failure: { cause: unknown } | undefined;
  for (const read of [...(call.options.errorReaders ?? []), ...ERROR_READERS]) {
    try {
      const reading = read(body, context);
      if (reading) return { ...complete(call, body, reading), ...failure };
    } catch (cause) {
      // A reader's fault must not hide the server's refusal.
      failure ??= { cause };
    }
  }
  return { ...complete(call, body, {}), ...failure };
}

function complete(call: Call, body: unknown, reading: ErrorReading): ServerError {
  const reported = reading.fieldErrors?.filter(({ message }) => message) ?? [];
  const errors = reported.map(({ field = '', message, code }) => ({
    field: fieldNameIn(call, field).name,
    message,
    ...(code && { code }),
  }));
  const fieldErrors = errors.filter(({ field }) => field);
  const aboutWholeRequest = errors.filter(({ field }) => !field).map(({ message }) => message);
  const summary = fieldErrors.map(({ field, message }) => `${field}: ${message}`);
  const messages = [reading.message, aboutWholeRequest.join(' '), usualMessage(body), summary.join('; ')];
  const usualCode = firstText(errorObject(body), 'code', 'errorCode', 'error_code', 'type', 'error');
  return {
    message: messages.find(Boolean),
    code: reading.code ?? (usualCode?.replace('about:blank', '') || undefined),
    fieldErrors: fieldErrors.length > 0 ? fieldErrors : undefined,
  };
}

function usualMessage(body: unknown): string | undefined {
  const message = firstText(errorObject(body), 'detail', 'message', 'title', 'error_description', 'error');
  // A `ZodError` has its issues there, as JSON.
  return Array.isArray(parsedOrText(message ?? '')) ? undefined : message;
}
