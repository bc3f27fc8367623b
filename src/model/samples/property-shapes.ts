import type { ObjectShape, Pattern, Property, Shape } from '../shape.js';

const expressions = new WeakMap<Pattern, RegExp>();
const propertyIndexes = new WeakMap<ObjectShape, Map<string, Property>>();

export function matches(pattern: Pattern, text: string): boolean {
  let expression = expressions.get(pattern);
  if (!expression) expressions.set(pattern, (expression = new RegExp(pattern.source, pattern.flags)));
  return expression.test(text);
}

/** Every shape that the value under a key must fit. */
export function shapesOfKey(object: ObjectShape, key: string): Shape[] {
  let index = propertyIndexes.get(object);
  if (!index) propertyIndexes.set(object, (index = new Map(object.properties.map((each) => [each.name, each]))));
  const property = index.get(key);
  const shapes = property ? [property.shape] : [];
  for (const { pattern, shape } of object.patternProperties ?? []) if (matches(pattern, key)) shapes.push(shape);
  return shapes.length === 0 && object.additional ? [object.additional] : shapes;
}
