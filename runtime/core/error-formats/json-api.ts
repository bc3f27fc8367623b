import { memberOf } from '../values.js';
import { type ErrorReader, firstText, listWith } from './reader.js';

/** JSON:API, as Rails and Laravel write it: `{ "errors": [{ "source": { "pointer": "/data/attributes/email" } }] }`. */
export const readJsonApi: ErrorReader = (body, { hasField }) => {
  const fieldErrors = listWith(memberOf(body, 'errors'), 'source')?.map((error) => {
    const place = firstText(error['source'], 'pointer', 'parameter', 'header') ?? '';
    return {
      // Many servers point into this envelope even where the request had none.
      field: hasField('data') ? place : place.replace(/^\/data(\/attributes)?/, ''),
      message: firstText(error, 'detail', 'title') ?? '',
      code: firstText(error, 'code'),
    };
  });
  return fieldErrors?.every(({ message }) => message) ? { fieldErrors } : undefined;
};
