import { without } from '../../base/json.js';
import type { Shape } from '../shape.js';
import { coreOf, propertiesOf } from '../shapes.js';
import type { Search } from './candidates.js';
import { isPlainObject } from './sample.js';
import { valueOfWrongType } from './invalid-values.js';

/**
 * Changes an object until it fits none of the excluded shapes, while it still fits its own shapes.
 * The members of a `oneOf` often overlap so much that no ordinary value fits only one.
 */
export function makeExclusive(
  value: unknown,
  own: readonly Shape[],
  excluded: readonly Shape[],
  search: Search,
): unknown {
  if (!isPlainObject(value)) return undefined;
  let current = value;
  for (const [index, other] of excluded.entries()) {
    if (!search.fits(current, other)) continue;
    const soFar = excluded.slice(0, index + 1);
    const changed = changesAgainst(current, other, search).find(
      (change) =>
        own.every((shape) => search.fits(change, shape)) && !soFar.some((shape) => search.fits(change, shape)),
    );
    if (!changed) return undefined;
    current = changed;
  }
  return current;
}

/** Variations that `other` may reject: without a required property, with an undeclared one, or with a wrong type. */
function* changesAgainst(
  object: Record<string, unknown>,
  other: Shape,
  { definitions }: Search,
): Generator<Record<string, unknown>> {
  const properties = propertiesOf(other, definitions);
  for (const { name, required } of properties) if (required) yield without(object, name);
  yield { ...object, extra: true };
  for (const { name, shape } of properties) {
    // A oneOf is always validated strictly, so here even a bare `type: object` rejects a string.
    const wrong = coreOf(shape, definitions).kind === 'object' ? 'wrong' : valueOfWrongType(shape, definitions);
    if (wrong !== undefined) yield { ...object, [name]: wrong };
  }
}
