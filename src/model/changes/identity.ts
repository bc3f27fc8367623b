import { fingerprint } from '../../base/fingerprint.js';
import type { ApiChange } from './change.js';
import type { ApiOutline } from './outline.js';
import { REFERENCE } from './affected-methods.js';

/** The wordings that leave out what exactly changed. */
const ABRIDGED = / has more \w+ changes$| or \d+ more\b| has other conditions$|…/;

/**
 * Tells a change from any other change to its method. That is its message or, where the message is abridged and
 * would also fit a further change, the message and a fingerprint of all that the method now takes and gives.
 */
export function identityOf({ repository, method, message }: ApiChange, api: ApiOutline): string {
  if (!ABRIDGED.test(message)) return message;
  const texts = new Set([JSON.stringify(api.methods[`${repository}.${method}`] ?? null)]);
  const seen = new Set<string>();
  // The set grows during the loop.
  for (const text of texts) {
    for (const reference of text.match(REFERENCE) ?? []) {
      if (seen.has(reference)) continue;
      seen.add(reference);
      texts.add(JSON.stringify(api.types[String(JSON.parse(reference)).slice(1)] ?? null));
    }
  }
  return `${message} (${fingerprint([...texts].join('\n'))})`;
}
