import { canonical } from '../../../runtime/core/validation/json.js';
import type { ArrayShape, Rule, Shape } from '../shape.js';
import { type Candidates, highest, lowest, type Search, type Position } from './candidates.js';
import { sizeOf } from './sample.js';
import { isUsuallyAbsent } from './plausible-values.js';

/** An array that must be longer gets no sample. */
const MAX_ITEMS = 10_000;
/** A list is what a page shows, so its one item may be larger than an optional property. */
const ITEM_SIZE_FACTOR = 20;
/** How many other first items, and then longer arrays, are tried if the first array breaks a rule. */
const VARIATIONS = 50;

/** Arrays that fit all the parts: as short as they may be, but not empty where an item can be made. */
export function* arrays(
  parts: readonly ArrayShape[],
  rules: readonly Rule[],
  position: Position,
  search: Search,
): Candidates {
  const contained = rules.flatMap((rule) =>
    rule.kind === 'contains' ? Array<Shape>(Math.min(rule.min, MAX_ITEMS)).fill(rule.shape) : [],
  );
  const prefixLength = highest(parts.map((part) => part.prefixItems?.length));
  const minItems = highest(
    parts.map((part) => part.minItems),
    contained.length > 0 ? prefixLength + contained.length : 0,
  );
  const maxItems = lowest([MAX_ITEMS, ...parts.map((part) => part.maxItems)]);
  const unique = parts.some((part) => part.uniqueItems);

  const itemsAt = (index: number): Candidates => {
    const shapes = parts.map((part) => part.prefixItems?.[index] ?? part.items);
    const wanted = contained[index - prefixLength];
    return search.values(wanted ? [...shapes, wanted] : shapes, { ...position, path: `${position.path}[${index}]` });
  };

  const items: unknown[] = [];
  const taken = new Set<string>();
  const isFree = (item: unknown): boolean => !unique || !taken.has(canonical(item));
  const fillTo = (length: number): boolean => {
    while (items.length < length) {
      const next = itemsAt(items.length).find(isFree);
      if (next === undefined) return false;
      items.push(next);
      if (unique) taken.add(canonical(next));
    }
    return true;
  };

  if (minItems > maxItems || !fillTo(minItems)) return;
  const shortest = [...items];
  if (isUsuallyAbsent(position.name)) yield shortest;
  fillTo(Math.min(Math.max(prefixLength, 1), maxItems));
  if (items.length > shortest.length && sizeOf([...items]) <= search.sizeLimitAt(position) * ITEM_SIZE_FACTOR)
    yield [...items];
  yield shortest;

  if (items.length === 0) return;
  for (const other of itemsAt(0).drop(1).filter(isFree).take(VARIATIONS)) yield [other, ...items.slice(1)];
  while (items.length < Math.min(maxItems, minItems + VARIATIONS) && fillTo(items.length + 1)) yield [...items];
}
