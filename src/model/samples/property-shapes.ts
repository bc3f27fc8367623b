import { testPattern } from '../regex/match.js';
import type { ObjectShape, Pattern, Property, Shape } from '../shape.js';

/** Without an index, validating an object would take time quadratic in its properties. */
const propertyIndexes = new WeakMap<ObjectShape, Map<string, Property>>();

/** A text on which the pattern backtracks too long counts as no match. */
export function matches(pattern: Pattern, text: string): boolean {
  return testPattern(pattern, text) === true;
}

/** Every shape that the value under a key must fit. */
export function shapesOfKey(object: ObjectShape, key: string): Shape[] {
  let index = propertyIndexes.get(object);
  if (!index) {
    index = new Map(object.properties.map((each) => [each.name, each]));
    propertyIndexes.set(object, index);
  }
  const property = index.get(key);
  const shapes = property ? [property.shape] : [];
  for (const { pattern, shape } of object.patternProperties ?? []) if (matches(pattern, key)) shapes.push(shape);
  return shapes.length === 0 && object.additional ? [object.additional] : shapes;
}
