import { messagesUnder } from './nested-messages.js';
import type { ErrorReader } from './reader.js';

/** Laravel, ASP.NET Core and Rails: `{ "errors": { "tags.0": ["Too long."] } }`. */
export const readErrorsByField: ErrorReader = (body, context) => {
  const fieldErrors = messagesUnder(body, 'errors', context);
  return fieldErrors && { fieldErrors };
};
