// Values of the wrong type, which the `strict` and `tolerant` validation modes both refuse.
import type { Definitions, Shape } from '../shape.js';
import { coreOf, propertiesOf, resolveShape, taggedMembers } from '../shapes.js';

const WRONG_VALUES = ['wrong', 42, false] as const;

export type WrongValue = (typeof WRONG_VALUES)[number];

/** Absent where the shape takes every type. */
export function valueOfWrongType(shape: Shape, definitions: Definitions): WrongValue | undefined {
  if (resolveShape(shape, definitions).kind === 'never') return undefined;
  return WRONG_VALUES.find((value) => !takesTypeOf(value, shape, definitions, new Map()));
}

/** What `typeof` gives for the strings, numbers and booleans that the shape may take. */
export function primitiveTypesOf(shape: Shape, definitions: Definitions): string[] {
  return WRONG_VALUES.filter((value) => takesTypeOf(value, shape, definitions, new Map())).map((value) => typeof value);
}

/** A property that makes a valid object invalid. An undefined value means that a required property is left out. */
export function wrongProperty(
  shape: Shape,
  definitions: Definitions,
): { name: string; value: WrongValue | undefined } | undefined {
  const properties = propertiesOf(shape, definitions).filter(({ name }) => name !== '__typename');
  const required = properties.filter((property) => property.required);
  for (const { name, shape: inner } of [...required, ...properties]) {
    const value = valueOfWrongType(inner, definitions);
    if (value !== undefined) return { name, value };
  }
  return required[0] && { name: required[0].name, value: undefined };
}

/** An invalid value that is not derived from a valid one: an array with an item of the wrong type, else the wrong type. */
export function wrongValue(shape: Shape, definitions: Definitions): WrongValue | WrongValue[] | undefined {
  const inner = coreOf(shape, definitions);
  const item =
    inner.kind === 'array' ? valueOfWrongType(inner.prefixItems?.[0] ?? inner.items, definitions) : undefined;
  return item === undefined ? valueOfWrongType(shape, definitions) : [item];
}

function takesTypeOf(value: WrongValue, shape: Shape, definitions: Definitions, known: Map<string, boolean>): boolean {
  const takes = (inner: Shape): boolean => takesTypeOf(value, inner, definitions, known);
  switch (shape.kind) {
    case 'unknown':
      return true;
    case 'string':
    case 'boolean':
      return typeof value === shape.kind;
    case 'number':
    case 'integer':
      return typeof value === 'number';
    // These two are wrong only if they are wrong on the wire as well.
    case 'date':
      return typeof value === 'string';
    case 'bigint':
      return typeof value !== 'boolean';
    case 'object':
      return shape.bare !== undefined;
    case 'enum':
      return shape.values.some((listed) => typeof listed === typeof value);
    case 'union':
      return taggedMembers(shape).some(takes);
    case 'intersection':
      return shape.members.every(takes);
    case 'ref':
      if (!known.has(shape.name)) {
        // Ends the recursion where a union contains itself.
        known.set(shape.name, false);
        known.set(shape.name, takes(resolveShape(shape, definitions)));
      }
      return known.get(shape.name) === true;
    default:
      return false;
  }
}
