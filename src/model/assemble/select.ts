import { InputError, type Place } from '../../base/diagnostic.js';
import { compareText } from '../../base/order.js';
import { choices } from '../../base/suggest.js';
import { operationsNamed } from '../find-operation.js';
import type { OpenedSource } from '../model.js';
import { kebabCase } from '../names.js';
import type { OperationSummary } from '../operation.js';
import { alternativesTo, matching } from '../patterns.js';

/** As much of a source as selecting needs. */
export type Offer = Pick<OpenedSource, 'name' | 'operations'>;

/** A source's operations by group, sorted. */
export function groupsOf({ operations }: Offer): Map<string, OperationSummary[]> {
  return new Map([...Map.groupBy(operations, ({ group }) => group)].sort(([a], [b]) => compareText(a, b)));
}

/** The operations that a pattern such as `tag:orders` or `path:/orders/*` matches. There is at least one. */
export function selectByPattern(source: Offer, pattern: string, place: Place): OperationSummary[] {
  const selected = matching(source.operations, pattern, place);
  if (selected.length > 0) return selected;
  const remedy = alternativesTo(pattern, source.operations, place);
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

/** @param group Whose method is meant, where several groups have one of that name. */
export function selectOperation(source: Offer, wanted: string, place: Place, group?: string): OperationSummary {
  const { operations } = source;
  const [found] = operationsNamed(operations, wanted, () => place, group);
  if (found) return found;
  const names = operations.map(({ name }) => name);
  throw new InputError({
    ...place,
    cause: `"${source.name}" has no operation ${JSON.stringify(wanted)}.`,
    remedy: choices(wanted, 'Its operations', names),
  });
}
