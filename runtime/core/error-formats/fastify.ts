import { keysOfField } from './field-names.js';
import { type ErrorReader, firstText } from './reader.js';

const NEXT_SENTENCE = /, (?=(?:body|querystring|params|headers)[/ ])/;
const SENTENCE = /^(?:body|querystring|params|headers)(\/\S*)? ([^]+)/;

/** Fastify, which has only a message: `body/authors/0 must have required property 'name', body/title must be string`. */
export const readFastify: ErrorReader = (body) => {
  const text = firstText(body, 'message') ?? '';
  const isValidation = firstText(body, 'code') === 'FST_ERR_VALIDATION' || /^\S+ must /.test(text);
  if (!isValidation || !SENTENCE.test(text)) return undefined;
  const fieldErrors = text.split(NEXT_SENTENCE).map((sentence) => {
    const [, pointer = '', message = sentence] = SENTENCE.exec(sentence) ?? [];
    const missing = /^must have (?:required property '(.*)'|property (\S+) when )/.exec(message)?.slice(1) ?? [];
    return { field: [...keysOfField(pointer), ...missing].filter(Boolean), message };
  });
  return { message: text, fieldErrors };
};
