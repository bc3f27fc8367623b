import { memberOf, parsedOrText } from '../values.js';
import { type ErrorReader, errorObject, firstText, listWith, textList } from './reader.js';

/** Zod's issues: as a list, or as the JSON text in a `ZodError`'s message, which is how Hono sends them. */
export const readZod: ErrorReader = (body) => {
  const error = errorObject(body);
  const inMessage = parsedOrText(firstText(error, 'message', 'error') ?? '');
  const issues = [error['issues'], inMessage, error['error'], error['errors'], body]
    .map((list) => listWith(list, 'path', 'message'))
    .find((list) => list?.every(({ path }) => Array.isArray(path)));
  const fieldErrors = issues?.flatMap((issue) => {
    const path = [issue['path']].flat().map((key) => String(memberOf(key, 'key') ?? key));
    const fields = textList(issue['keys'])?.map((unrecognized) => [...path, unrecognized]) ?? [path];
    return fields.map((field) => ({ field, message: String(issue['message']), code: firstText(issue, 'code') }));
  });
  return fieldErrors && { fieldErrors };
};
