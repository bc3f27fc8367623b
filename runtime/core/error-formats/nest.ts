import { memberOf } from '../values.js';
import { messagesUnder } from './nested-messages.js';
import { type ErrorContext, type ErrorReader, firstText, textList } from './reader.js';

/** Those of class-validator's sentences that do not begin with the property. Nest puts the parent's path before them. */
const PROPERTY_INSIDE =
  /^(\S+\.)?(?:each value in |(?:nested )?property |(?:min|max)imal allowed date for |All (?=\S+'s ))+([^\s']+)/;
/** The usual form, and `path: message` from a Standard Schema. */
const PROPERTY_FIRST = /^([a-z_\d][^\s:']*)(?: must | should | has to |: |'s byte )/;

/** NestJS: `{ "message": ["address.city should not be empty"], "error": "Bad Request" }`, or grouped by field. */
export const readNest: ErrorReader = (body, context) => {
  if (!firstText(body, 'error', 'statusCode')) return undefined;
  const sentences = textList(memberOf(body, 'message'));
  if (sentences) {
    const fieldErrors = sentences.map((message) => ({ field: fieldOf(message, context), message }));
    return { message: sentences.join('; '), fieldErrors };
  }
  const fieldErrors = messagesUnder(body, 'message', context);
  return fieldErrors && { fieldErrors };
};

function fieldOf(sentence: string, { hasField }: ErrorContext): string | undefined {
  const [, parent = '', property] = PROPERTY_INSIDE.exec(sentence) ?? [];
  // For a list's item that is no object, the list is named twice.
  if (property) return `.${parent}`.endsWith(`.${property}.`) ? parent : parent + property;
  // A team's own sentence may begin with anything, so only the request can tell.
  const [firstWord = ''] = sentence.split(/[\s:]/);
  if (hasField(firstWord)) return firstWord;
  const parentOfFirstWord = firstWord.split('.').slice(0, -1).join('.');
  return PROPERTY_FIRST.exec(sentence)?.[1] ?? (hasField(parentOfFirstWord) ? parentOfFirstWord : undefined);
}
