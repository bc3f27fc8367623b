import { keysOfField } from './field-names.js';
import { messagesUnder } from './nested-messages.js';
import { type ErrorReader, errorObject, firstText, listWith } from './reader.js';

const PARAMETER_CODES = ['INVALID_PARAMETER_VALUE', 'MISSING_REQUIRED_PARAMETER'];

/**
 * LoopBack: `{ "error": { "details": [{ "path": "/address", "info": { "missingProperty": "city" }, … }] } }`.
 * A model's own validation has `details.messages`, and a parameter is named only in the message.
 */
export const readLoopBack: ErrorReader = (body, context) => {
  const error = errorObject(body);
  const { details, code, message } = error;
  const isAboutParameter = PARAMETER_CODES.includes(String(code));
  const parameter = (isAboutParameter && /parameter "?([^\s"]+)("?\.?| is missing!)$/.exec(String(message))?.[1]) || '';
  const listed = listWith(details, 'path', 'message')?.map((detail) => {
    const property = firstText(detail['info'], 'missingProperty', 'additionalProperty') ?? '';
    const path = keysOfField(Array.isArray(detail['path']) ? detail['path'] : String(detail['path']));
    const field = [parameter, ...path, property].filter(Boolean);
    return { field, message: String(detail['message']), code: firstText(detail, 'code') };
  });
  const ofParameter = parameter ? [{ field: parameter, message: String(message) }] : undefined;
  const fieldErrors = listed ?? messagesUnder(details, 'messages', context) ?? ofParameter;
  return fieldErrors && { fieldErrors };
};
