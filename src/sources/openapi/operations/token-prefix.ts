/** The words that servers take before a token. Any other, as in `keys are prefixed with "sk"`, is part of the key. */
const WORD = '(Bearer|Token|JWT|OAuth|Api-?Key)';
const QUOTE = '["\'`*]+';

/** The ways in which a description spells out a prefix. */
const SPELLED_OUT = [
  // drf-spectacular's, for whatever keyword the project has chosen.
  /required prefix "([\w-]+)"/,
  new RegExp(
    `\\b(?:prefix|prefixed|prepend|prepended|preceded)(?: it)?(?: with| by)?:? ${QUOTE}${WORD} ?${QUOTE}`,
    'i',
  ),
  new RegExp(`${QUOTE}${WORD} ?${QUOTE},? (?:prefix|followed by|\\[space\\])`, 'i'),
  new RegExp(`\\b(?:word|keyword|prefix|Authorization:) ${WORD}\\b(?! \\w+=)`, 'i'),
  new RegExp(`(?:^|${QUOTE}|: )${WORD} [<{[$]`),
];

const SAYS_NO_PREFIX = /\b(?:without|no|not|never|omit|don't)\b[^.,;]{0,24}\b(?:bearer|prefix)/i;

/**
 * The word that goes before a token in an API key's header. Swagger 2 has no bearer scheme, and Django's tokens have
 * none in any version, so specs say it in the key's name or description.
 */
export function tokenPrefixOf(schemeName: string, header: string, description: string): string | undefined {
  if (SAYS_NO_PREFIX.test(description)) return undefined;
  const spelledOut = SPELLED_OUT.map((pattern) => pattern.exec(description)?.[1]).find(Boolean);
  if (spelledOut) return /^bearer$/i.test(spelledOut) ? 'Bearer' : spelledOut;
  if (header.toLowerCase() !== 'authorization') return undefined;
  if (/bearer/i.test(`${schemeName} ${description}`)) return 'Bearer';
  // Some APIs call a bare key `Token`, and then describe where to get one.
  const isNamedAfterPrefix = /^token[-_ ]?auth/i.test(schemeName) || (schemeName === 'Token' && !description);
  return isNamedAfterPrefix ? 'Token' : undefined;
}
