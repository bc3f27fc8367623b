import { InputError, type Place } from '../../base/diagnostic.js';
import { compareText } from '../../base/order.js';
import { choices } from '../../base/suggest.js';
import type { OpenedSource } from '../model.js';
import { kebabCase } from '../names.js';
import type { OperationSummary } from '../operation.js';

/** As much of a source as selecting needs. */
export type Offer = Pick<OpenedSource, 'name' | 'operations'>;

/** What each kind of pattern is matched against. */
const FACETS = new Map<string, (operation: OperationSummary) => string[]>([
  ['tag', ({ facets }) => facets.tag ?? []],
  ['path', ({ facets }) => facets.path ?? []],
  ['type', ({ facets }) => facets.type ?? []],
  ['operation', ({ name, id }) => [name, id]],
  ['group', ({ group }) => [group]],
]);

/** A source's operations by group, sorted. */
export function groupsOf({ operations }: Offer): Map<string, OperationSummary[]> {
  return new Map([...Map.groupBy(operations, ({ group }) => group)].sort(([a], [b]) => compareText(a, b)));
}

/** The operations that a pattern such as `tag:orders` or `path:/orders/*` matches. There is at least one. */
export function selectByPattern(source: Offer, pattern: string, place: Place): OperationSummary[] {
  const [, kind = '', wanted = ''] = /^(\w+):\s*(.*)$/s.exec(pattern) ?? [];
  const valuesOf = FACETS.get(kind);
  if (!valuesOf) {
    const remedy = `Begin it with one of ${[...FACETS.keys()].map((each) => `${each}:`).join(', ')} as in "group:${source.operations[0]?.group ?? 'orders'}".`;
    throw new InputError({ ...place, cause: `${JSON.stringify(pattern)} is not a pattern.`, remedy });
  }
  const matches = matcher(kind, wanted);
  const selected = source.operations.filter((operation) => valuesOf(operation).some(matches));
  if (selected.length > 0) return selected;

  const offered = source.operations.flatMap((operation) =>
    kind === 'operation' ? [operation.name] : valuesOf(operation),
  );
  const remedy =
    offered.length > 0
      ? choices(wanted, `Its ${kind}s`, offered)
      : `It has no ${kind}s. ${choices(wanted, 'Its groups', groupsOf(source).keys())}`;
  throw new InputError({ ...place, cause: `${JSON.stringify(pattern)} matches nothing in "${source.name}".`, remedy });
}

/** The group that a repository's name stands for, in the singular or the plural. Empty where there is none. */
export function groupNamed(source: Offer, name: string): OperationSummary[] {
  const groups = groupsOf(source);
  const stem = kebabCase(name);
  const singulars = [stem.replace(/s$/, ''), stem.replace(/es$/, ''), stem.replace(/ies$/, 'y')];
  const plurals = [`${stem}s`, `${stem}es`, stem.replace(/y$/, 'ies')];
  const group = [stem, ...singulars, ...plurals].find((spelling) => groups.has(spelling));
  return groups.get(group ?? stem) ?? [];
}

/** Like `groupNamed`, but a name that stands for no group is an error that lists the groups. */
export function selectByName(source: Offer, name: string, place: Place): OperationSummary[] {
  const group = groupNamed(source, name);
  if (group.length > 0) return group;
  throw new InputError({
    ...place,
    cause: `"${source.name}" has no group of operations called ${JSON.stringify(name)}.`,
    remedy: `${choices(kebabCase(name), 'Its groups', groupsOf(source).keys())} Use one as the name, or pick operations with "select".`,
  });
}

/** One operation, by its method name or by the source's own name for it. */
export function selectOperation(source: Offer, wanted: string, place: Place): OperationSummary {
  const { operations } = source;
  const found = operations.find(({ name }) => name === wanted) ?? operations.find(({ id }) => id === wanted);
  if (found) return found;
  const names = operations.map(({ name }) => name);
  throw new InputError({
    ...place,
    cause: `"${source.name}" has no operation ${JSON.stringify(wanted)}.`,
    remedy: choices(wanted, 'Its operations', names),
  });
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
