import { type ErrorReader, errorObject, firstText } from './reader.js';

/** The path begins with the name of the struct, unless it is anonymous. */
const LINE = /Key: '([^']+)' Error:(Field validation for '[^']*' failed on the '([^']*)' tag)/g;

/** Go's validator, as Gin and Echo pass it on: `Key: 'Order.Lines[0].UnitPrice' Error:Field validation for …`. */
export const readGoValidator: ErrorReader = (body, { hasField }) => {
  const text = typeof body === 'string' ? body : (firstText(errorObject(body), 'message', 'error') ?? '');
  const fieldErrors = [...text.matchAll(LINE)].map(([, path = '', message = '', code]) => {
    const inStruct = path.replace(/^[^.]*\./, '');
    return { field: hasField(path) ? path : inStruct, message, code };
  });
  return fieldErrors.length > 0 ? { message: text.trim(), fieldErrors } : undefined;
};
