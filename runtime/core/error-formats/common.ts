import type { FieldError } from '../errors.js';
import { isPresent, isRecord } from '../values.js';
import { keysOfPointer } from './field-names.js';
import { type ErrorReader, errorObject, firstText } from './reader.js';

const PLACE_KEYS = ['field', 'pointer', 'name', 'path', 'loc', 'attr', 'propertyName'];

/** The field errors in an error body or in a GraphQL error's extensions, as a list or as messages by field. */
export function fieldErrorsOf(body: Readonly<Record<string, unknown>>): FieldError[] | undefined {
  const listed = ['errors', 'fieldErrors', 'invalid-params', 'invalid_params', 'violations', 'detail']
    .map((key) => body[key])
    .find((value) => value && typeof value === 'object');
  const entries: unknown[] = isRecord(listed)
    ? Object.entries(listed).flatMap(([field, messages]) => [messages].flat().map((message) => ({ field, message })))
    : [listed ?? { field: body['field'] ?? body['param'], message: body['message'] }].flat();
  const found = entries.filter(isRecord).flatMap((entry) => {
    const place = PLACE_KEYS.map((key) => entry[key]).find(isPresent);
    const code = firstText(entry, 'code');
    const message = firstText(entry, 'detail', 'message', 'reason', 'msg', 'errorMessage') ?? code;
    return place && message ? [{ field: fieldName(place), message, ...(code && { code }) }] : [];
  });
  return found.length > 0 ? found : undefined;
}

/** From a name, a list of keys or a JSON pointer. */
function fieldName(place: unknown): string {
  const text = [place].flat().join('.');
  return /^#?\//.test(text) ? keysOfPointer(text).join('.') : text;
}

/** What no one framework defines: RFC 9457's `errors`, `invalid-params`, or one `field` beside the `message`. */
export const readCommon: ErrorReader = (body) => {
  const fieldErrors = fieldErrorsOf(Array.isArray(body) ? { errors: body } : errorObject(body));
  return fieldErrors && { fieldErrors };
};
