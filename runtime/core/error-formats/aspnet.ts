import { messagesUnder } from './nested-messages.js';
import type { ErrorReader, ReportedError } from './reader.js';

const isJsonPath = ({ field }: ReportedError): boolean => /^\$([.[]|$)/.test(String(field));

/**
 * ASP.NET Core where the JSON could not be read: `{ "errors": { "$.lines[0].unitPrice": ["…"], "dto": ["…"] } }`.
 * It then also calls the action's own parameter missing, which is no field of the request.
 */
export const readAspNet: ErrorReader = (body, context) => {
  const errors = messagesUnder(body, 'errors', context);
  if (!errors?.some(isJsonPath)) return undefined;
  return {
    fieldErrors: errors.filter((error) => isJsonPath(error) || context.hasField(String(error.field).split(/[.[]/, 1))),
  };
};
