import { isDeepStrictEqual } from 'node:util';
import { pointerTo } from '../../../base/json.js';
import { type Member, membersAt, skipSpace, survey } from './json-scan.js';
import { DEEPEST_NESTING, type Parsed, type SourceText } from './source-text.js';

// Strings are matched too, so that nothing inside one is taken for a comment or a comma.
const STRING_OR_COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const STRING_OR_LAST_COMMA = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|,(?=\s*[\]}])/g;

/** Reads JSON, with comments and trailing commas if it has them. Gives undefined for a text that is not JSON. */
export function parseJson(source: SourceText): Parsed | undefined {
  const parsed = tryParse(source.text) ?? tryParse(blank(blank(source.text, STRING_OR_COMMENT), STRING_OR_LAST_COMMA));
  if (!parsed) return undefined;
  const { text, value } = parsed;
  const { keys, tooDeepAt } = survey(text, DEEPEST_NESTING);
  if (tooDeepAt !== undefined) throw source.tooDeepAt(tooDeepAt);
  if (keys !== countKeys(value)) reportRepeatedKeys(source, text, skipSpace(text, 0), '');
  return { value, offsetOf: locator(text) };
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

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let count = Array.isArray(value) ? 0 : children.length;
  for (const child of children) count += countKeys(child);
  return count;
}

function reportRepeatedKeys(source: SourceText, text: string, offset: number, pointer: string): void {
  const valueOf = ({ valueStart, end }: Member): unknown => JSON.parse(text.slice(valueStart, end));
  const seen = new Map<string, Member>();
  for (const member of membersAt(text, offset)) {
    const earlier = seen.get(member.key);
    if (earlier && !isDeepStrictEqual(valueOf(earlier), valueOf(member)))
      source.reportRepeatedKey(member.start, pointerTo(pointer, member.key));
    seen.set(member.key, member);
    reportRepeatedKeys(source, text, member.valueStart, pointerTo(pointer, member.key));
  }
}

/** Scans only the objects on the way to what is asked for, each of them once. */
function locator(text: string): Parsed['offsetOf'] {
  const scanned = new Map<number, Map<string, Member>>();
  return (keys) => {
    let start = skipSpace(text, 0);
    let valueStart = start;
    for (const key of keys) {
      let members = scanned.get(valueStart);
      if (!members) scanned.set(valueStart, (members = new Map(membersAt(text, valueStart).map((m) => [m.key, m]))));
      const member = members.get(key);
      if (!member) break;
      ({ start, valueStart } = member);
    }
    return start;
  };
}
