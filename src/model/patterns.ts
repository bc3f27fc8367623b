// The patterns of `select`, `exclude` and `reads`: `tag:orders`, `path:/admin/**`, `is:deprecated`.
import { InputError, type Place } from '../base/diagnostic.js';
import { choices } from '../base/suggest.js';
import { normalKey } from './find-operation.js';
import type { SourceContext } from './model.js';
import { kebabCase } from './names.js';
import type { OperationSummary } from './operation.js';

interface PatternKind {
  /** What a pattern is matched against. */
  valuesOf(operation: OperationSummary, wanted: string): string[];
  /** What messages call those values. */
  label: string;
}

const PATTERN_KINDS = new Map<string, PatternKind>([
  ['tag', { label: 'tags', valuesOf: ({ facets }) => facets.tag ?? [] }],
  ['path', { label: 'paths', valuesOf: ({ facets }) => facets.path ?? [] }],
  ['type', { label: 'types', valuesOf: ({ facets }) => facets.type ?? [] }],
  ['operation', { label: 'operations', valuesOf: namesOf }],
  ['group', { label: 'groups', valuesOf: ({ group }) => [group] }],
  ['is', { label: 'deprecated operations', valuesOf: ({ facets }) => facets.is ?? [] }],
  ['extension', { label: 'extensions', valuesOf: ({ facets }) => facets.extension ?? [] }],
]);

/** Only a pattern that is written as a route is tried on routes, so that `operation:*order*` keeps to names. */
function namesOf({ name, methodName, id, route }: OperationSummary, wanted: string): string[] {
  return [name, methodName, id, ...(route !== undefined && /^\S+ +\//.test(wanted) ? [route] : [])];
}

function parsePattern(pattern: string, place: Place): PatternKind & { kind: string; wanted: string } {
  const [, kind = '', wanted = ''] = /^(\w+):\s*(.*)$/s.exec(pattern) ?? [];
  const known = PATTERN_KINDS.get(kind);
  if (known && (kind !== 'is' || wanted === 'deprecated')) return { ...known, kind, wanted };
  const remedy = known
    ? 'Write "is:deprecated".'
    : `Begin it with one of ${[...PATTERN_KINDS.keys()].map((each) => `${each}:`).join(', ')} as in "tag:orders".`;
  throw new InputError({ ...place, cause: `${JSON.stringify(pattern)} is not a pattern.`, remedy });
}

/** Throws an `InputError` for a text that is no pattern. */
export function matching(operations: readonly OperationSummary[], pattern: string, place: Place): OperationSummary[] {
  const { kind, wanted, valuesOf } = parsePattern(pattern, place);
  const matchers = [wanted, normalKey(wanted)].map((text) => matcher(kind, text));
  return operations.filter((operation) => matchers.some((matches) => valuesOf(operation, wanted).some(matches)));
}

/** What a pattern that matches nothing might have meant. */
export function alternativesTo(pattern: string, operations: readonly OperationSummary[], place: Place): string {
  const { kind, wanted, label, valuesOf } = parsePattern(pattern, place);
  const offered = operations.flatMap((each) => (kind === 'operation' ? [each.methodName] : valuesOf(each, wanted)));
  if (offered.length > 0) return choices(wanted, `Its ${label}`, offered);
  const groups = operations.map(({ group }) => group);
  return `It has no ${label}. ${choices(wanted, 'Its groups', groups)}`;
}

/**
 * The names of the operations that a source's `exclude` or `reads` matches. A pattern without a match is only a warning:
 * the server's team may have removed what it was for. In place of a pattern, an operation's own name will do.
 */
export function matchingAny(
  operations: readonly OperationSummary[],
  key: 'exclude' | 'reads',
  { config, source, warn }: Omit<SourceContext, 'inputs'>,
): Set<string> {
  const matches = source[key].flatMap((written, index) => {
    const place = config.placeOf('sources', source.name, key, index);
    const pattern = /^\w+:/.test(written) ? written : `operation:${written}`;
    const found = matching(operations, pattern, place);
    if (found.length === 0) {
      const cause = `${JSON.stringify(written)} matches nothing in "${source.name}".`;
      warn({ ...place, kind: 'stray-pattern', cause, remedy: alternativesTo(pattern, operations, place) });
    }
    return found;
  });
  return new Set(matches.map(({ name }) => name));
}

function matcher(kind: string, wanted: string): (value: string) => boolean {
  if (kind === 'tag') {
    const lowerCase = wanted.toLowerCase();
    return (tag) => fits(tag.toLowerCase(), lowerCase) || fits(kebabCase(tag), lowerCase);
  }
  // As in a file glob, `/orders/**` covers `/orders` itself.
  return (value) => fits(value, wanted) || (wanted.endsWith('/**') && fits(value, wanted.slice(0, -3)));
}

/** `*` stands for any text, slashes included. No other character is special, since paths hold braces and brackets. */
function fits(value: string, pattern: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return value === first;
  if (!value.startsWith(first)) return false;
  let position = first.length;
  for (const part of parts) {
    const found = value.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return value.slice(position).endsWith(last);
}
