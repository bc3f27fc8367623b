import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';
import { type Dialect, withNull } from './keywords.js';
import type { ObservedValues } from './observed-values.js';

/** Marks a schema that came from traffic. Later runs add to such a schema the fields that it lacks. */
export const INFERRED = 'x-inferred';
/** Typing it as null would be wrong as soon as it has a value. */
export const ONLY_NULL = 'Only null has been seen here.';

export function inferSchema(observed: ObservedValues | undefined, dialect: Dialect): Keywords {
  const alternatives = observed ? alternativesOf(observed, dialect) : [];
  const isNullable = observed?.types.has('null') ?? false;
  const [only] = alternatives;
  if (!only) return isNullable ? { description: ONLY_NULL } : {};
  const schema = alternatives.length > 1 ? { anyOf: alternatives } : only;
  return isNullable ? withNull(schema, dialect) : schema;
}

/** One schema for each type that was seen, null aside. A whole number may have a fraction next time. */
export function alternativesOf(observed: ObservedValues, dialect: Dialect): Keywords[] {
  const types = [...observed.types.keys()].filter((type) => type !== 'null').sort();
  return types.map((type) => {
    if (type === 'array') return { type, items: inferSchema(observed.items, dialect) };
    return type === 'object' ? objectSchema(observed, dialect) : { type };
  });
}

export function objectSchema({ properties, mapValues, types }: ObservedValues, dialect: Dialect): Keywords {
  const entries = [...properties];
  const required = entries.filter(([, { count }]) => count === types.get('object')).map(([name]) => name);
  const schemas = entries.map(([name, observed]) => [name, inferSchema(observed, dialect)]);
  return {
    type: 'object',
    ...(required.length > 0 && { required }),
    ...(entries.length > 0 && { properties: Object.fromEntries(schemas) }),
    ...(mapValues && { additionalProperties: inferSchema(mapValues, dialect) }),
  };
}
