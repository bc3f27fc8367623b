import { memberOf } from '../values.js';
import { type ErrorReader, firstText, listWith } from './reader.js';

/** API Platform and Symfony: `{ "violations": [{ "propertyPath": "authors[0].name", "message": "…" }] }`. */
export const readApiPlatform: ErrorReader = (body) => {
  const fieldErrors = listWith(memberOf(body, 'violations'), 'propertyPath')?.flatMap((violation) => {
    const message = firstText(violation, 'message', 'title');
    return message ? [{ field: String(violation['propertyPath']), message, code: firstText(violation, 'code') }] : [];
  });
  const message = firstText(body, 'hydra:description');
  return fieldErrors || message ? { message, fieldErrors } : undefined;
};
