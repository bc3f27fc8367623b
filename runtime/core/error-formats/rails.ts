import { memberOf } from '../values.js';
import { type ErrorReader, textList } from './reader.js';

const LONGEST_NAME_IN_WORDS = 5;

/** Rails' full messages, which begin with the field's name in words: `{ "errors": ["Unit price is too low"] }`. */
export const readRails: ErrorReader = (body, { hasField }) => {
  const sentences = textList(memberOf(body, 'errors')) ?? textList(memberOf(body, 'error')) ?? textList(body);
  const fieldErrors = sentences?.map((message) => {
    const words = message.split(' ', LONGEST_NAME_IN_WORDS);
    const beginnings = words.map((_, index) => words.slice(0, words.length - index));
    // The name of a nested field follows that of its parent: "Address zip code", "Lines[0] price".
    const spellings = beginnings.flatMap(([first, ...rest]) => [
      [first, ...rest].join(' '),
      `${first}.${rest.join(' ')}`,
    ]);
    return { field: spellings.find((spelling) => hasField(spelling)), message };
  });
  return fieldErrors && { fieldErrors };
};
