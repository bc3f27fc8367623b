import { isDeepStrictEqual } from 'node:util';
import { isContainer, pointerTo } from '../../../base/json.js';
import { endOfValue, type Member, membersAt, skipSpace, measure } from './json-scan.js';
import { DEEPEST_NESTING, type Parsed, type SourceText } from './source-text.js';

// Strings are matched too, so that nothing inside one is taken for a comment or a comma.
const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const STRING_OR_LAST_COMMA = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|,(?=\s*[\]}])/g;

/** Reads JSON, with comments and trailing commas if it has them. Gives undefined for a text that is not JSON. */
export function parseJson(source: SourceText): Parsed | undefined {
  const parsed = tryParse(source.text) ?? tryParse(blank(blank(source.text, STRING_OR_COMMENT), STRING_OR_LAST_COMMA));
  if (!parsed) return undefined;
  const { text, value } = parsed;
  const { keys, tooDeepAt } = measure(text, DEEPEST_NESTING);
  if (tooDeepAt !== undefined) throw source.tooDeepAt(tooDeepAt);
  const repeatsKeys = keys !== countKeys(value);
  if (repeatsKeys) reportRepeatedKeys(source, text, skipSpace(text, 0), '');
  return { value, offsetOf: locator(text, repeatsKeys) };
}

function tryParse(text: string): { text: string; value: unknown } | undefined {
  try {
    return { text, value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** Puts spaces in place of the matches that are not strings, so that every offset stays. */
function blank(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) => (match.startsWith('"') ? match : ' '.repeat(match.length)));
}

/** Fewer than the text has, where a key is repeated. The loops avoid the arrays that `Object.values` would allocate. */
function countKeys(value: unknown): number {
  let count = 0;
  if (Array.isArray(value)) {
    for (const item of value) count += countKeys(item);
  } else if (isContainer(value)) {
    for (const key in value) count += 1 + countKeys(value[key]);
  }
  return count;
}

function reportRepeatedKeys(source: SourceText, text: string, offset: number, pointer: string): void {
  const valueOf = ({ valueStart }: Member): unknown => JSON.parse(text.slice(valueStart, endOfValue(text, valueStart)));
  const seen = new Map<string, Member>();
  for (const member of membersAt(text, offset)) {
    const earlier = seen.get(member.key);
    if (earlier && !isDeepStrictEqual(valueOf(earlier), valueOf(member)))
      source.reportRepeatedKey(member.start, pointerTo(pointer, member.key));
    seen.set(member.key, member);
    reportRepeatedKeys(source, text, member.valueStart, pointerTo(pointer, member.key));
  }
}

/** Scans only the objects on the way to what is asked for, each of them once and no further than it must. */
function locator(text: string, repeatsKeys: boolean): Parsed['offsetOf'] {
  const scans = new Map<number, { passed: Map<string, Member>; rest: Iterator<Member, undefined> }>();
  const memberAt = (offset: number, key: string): Member | undefined => {
    const scan = scans.get(offset) ?? { passed: new Map<string, Member>(), rest: membersAt(text, offset) };
    scans.set(offset, scan);
    // Of two equal keys the later counts.
    while (repeatsKeys || !scan.passed.has(key)) {
      const { value: member } = scan.rest.next();
      if (!member) break;
      scan.passed.set(member.key, member);
    }
    return scan.passed.get(key);
  };
  return (keys) => {
    let start = skipSpace(text, 0);
    let valueStart = start;
    for (const key of keys) {
      const member = memberAt(valueStart, key);
      if (!member) break;
      ({ start, valueStart } = member);
    }
    return start;
  };
}
