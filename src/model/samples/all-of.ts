import type { Json } from '../../base/json.js';
import type { Definitions, Rule, Shape } from '../shape.js';

/** Several shapes that one value must fit, as a flat list. */
export interface AllOf {
  /** Without references, intersections and `unknown`, and without their rules. */
  parts: Shape[];
  rules: Rule[];
  /** The schema's own examples and defaults, not yet checked. */
  examples: unknown[];
  /** The definitions that were inlined. */
  inlined: string[];
}

export function flattenAllOf(shapes: readonly Shape[], definitions: Definitions): AllOf {
  const allOf: AllOf = { parts: [], rules: [], examples: [], inlined: [] };
  const add = (shape: Shape): void => {
    if (shape.rules) allOf.rules.push(...shape.rules);
    if (shape.kind === 'ref') {
      const definition = definitions.get(shape.name);
      if (!definition || allOf.inlined.includes(shape.name)) return;
      allOf.inlined.push(shape.name);
      add(definition.shape);
    } else if (shape.kind === 'intersection') shape.members.forEach(add);
    else if (shape.kind !== 'unknown') allOf.parts.push(shape);
    // The example of a base would leave out what its child adds.
    if (shapes.includes(shape) || shape.kind !== 'object') allOf.examples.push(...examplesOf(shape));
  };
  shapes.forEach(add);
  return allOf;
}

/** Null and empty defaults are valid, but show nothing. */
export function examplesOf({ kind, examples = [], default: fallback }: Shape): unknown[] {
  const given = fallback && typeof fallback !== 'object' ? [...examples, fallback] : examples;
  return given
    .filter((example) => example !== null)
    .map((example) => {
      if (kind === 'bigint' && /^-?\d+$/.test(String(example))) return BigInt(String(example));
      const isMoment = kind === 'date' && /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(String(example));
      return isMoment && !Number.isNaN(Date.parse(String(example))) ? new Date(String(example)) : copyOf(example);
    });
}

/** A sample is told by its identity, and two definitions may share one example or one listed value. */
export function copyOf(value: Json): unknown {
  return typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value;
}
