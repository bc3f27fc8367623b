import { memberOf } from '../values.js';
import { type ErrorReader, firstText, listWith } from './reader.js';

/**
 * Spring Boot: `{ "errors": [{ "field": "tags[0].label", "defaultMessage": "is blank", "code": "NotBlank" }] }`,
 * or that list alone. Spring Data REST has `property` and `message`.
 */
export const readSpring: ErrorReader = (body) => {
  const list = memberOf(body, 'errors') ?? memberOf(body, 'fieldErrors') ?? body;
  const hasDefaultMessage = Array.isArray(list) && list.some((entry) => firstText(entry, 'defaultMessage'));
  const entries: unknown[] | undefined = hasDefaultMessage ? list : listWith(list, 'property', 'message');
  const fieldErrors = entries?.flatMap((entry) => {
    const message = firstText(entry, 'defaultMessage', 'message', 'code');
    return message ? [{ field: firstText(entry, 'field', 'property'), message, code: firstText(entry, 'code') }] : [];
  });
  return fieldErrors && { fieldErrors };
};
