import { isRecord } from '../values.js';
import { nestedMessages } from './nested-messages.js';
import type { ErrorReader } from './reader.js';

/** Keys that describe an error in other formats, but are also ordinary names for a field. */
const ERROR_KEYS = ['code', 'detail', 'error', 'errors', 'message', 'status', 'title', 'type'];

/**
 * Django REST Framework, and Rails' scaffold, whose whole body is messages by field:
 * `{ "addresses": [{}, { "city": ["Needed."] }], "non_field_errors": ["Too late."] }`.
 */
export const readDjango: ErrorReader = (body, context) => {
  if (![400, 422].includes(context.status) || typeof body !== 'object') return undefined;
  // Nothing marks this format, so every key has to fit it. A bare text is a message only under a field's name.
  const fits = ([key, value]: [string, unknown]): boolean =>
    typeof value === 'string'
      ? context.hasField(key) && !ERROR_KEYS.includes(key)
      : context.hasField(key) || !isRecord(value) || !ERROR_KEYS.includes(key);
  const objects = [body].flat().filter(isRecord);
  if (!objects.flatMap(Object.entries).every(fits)) return undefined;
  const errors = nestedMessages(body, context);
  if (!errors?.length) return undefined;
  const isErrorKey = (field: string): boolean => ERROR_KEYS.includes(field) && !context.hasField(field);
  return { fieldErrors: errors.map((error) => (isErrorKey(String(error.field)) ? { ...error, field: '' } : error)) };
};
