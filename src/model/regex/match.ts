import type { Pattern } from '../shape.js';
import { matchWithin } from './backtracker.js';
import { parsePattern } from './syntax.js';

/** More steps than these, with some for each character, count as catastrophic backtracking. */
const STEPS = 150_000;
const STEPS_PER_CHARACTER = 10;

const results = new WeakMap<Pattern, Map<string, boolean | undefined>>();

/** Whether a spec's pattern matches a text, or undefined where it would backtrack too long to tell. */
export function testPattern(pattern: Pattern, text: string): boolean | undefined {
  const known = results.get(pattern) ?? new Map<string, boolean | undefined>();
  results.set(pattern, known);
  if (!known.has(text)) {
    known.set(text, isTooSlow(pattern, text) ? undefined : new RegExp(pattern.source, pattern.flags).test(text));
  }
  return known.get(text);
}

export function isTooSlow(pattern: Pattern, text: string): boolean {
  const parsed = parsePattern(pattern);
  return !parsed || matchWithin(STEPS + STEPS_PER_CHARACTER * text.length, parsed, text) === undefined;
}
