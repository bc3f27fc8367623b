import type { ErrorReader } from './reader.js';

const LONGEST_MESSAGE = 500;
/** A proxy's page, XML, or JSON that broke off. */
const NOT_A_SENTENCE = /^(<|\{|\[\s*[{"])|<\/\w+>/;

/** A body that is only text, or a JSON string. Of a long one, such as a stack trace, the first line is taken. */
export const readText: ErrorReader = (body) => {
  const text = typeof body === 'string' ? body.trim() : '';
  const [firstLine = ''] = text.split(/\r?\n/, 1);
  const message = [text, firstLine].find(({ length }) => length <= LONGEST_MESSAGE);
  return message && !NOT_A_SENTENCE.test(text) ? { message } : undefined;
};
