import type { Json } from '../../base/json.js';
import type { Definitions, Rule, Shape } from '../shape.js';

const INTEGER = /^-?\d+$/;
/** With a time zone, since a date without one would differ from machine to machine. */
const DATE_TIME = /^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/;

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
    // The example of an inherited schema lacks the properties that the inheriting one adds.
    if (shapes.includes(shape) || shape.kind !== 'object') allOf.examples.push(...examplesOf(shape));
  };
  shapes.forEach(add);
  return allOf;
}

/** A shape's examples, then its default. Null and an empty default are valid, but make poor samples. */
export function examplesOf({ kind, examples = [], default: fallback }: Shape): unknown[] {
  const given = fallback && typeof fallback !== 'object' ? [...examples, fallback] : examples;
  return given
    .filter((example) => example !== null)
    .map((example) => {
      if (kind === 'bigint' && INTEGER.test(String(example))) return BigInt(String(example));
      return kind === 'date' && isDateTime(String(example)) ? new Date(String(example)) : copyOf(example);
    });
}

function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) && !Number.isNaN(Date.parse(text));
}

/** `Sampler.originOf` looks a sample up by identity, so two definitions must not share an example or an enum value. */
export function copyOf(value: Json): unknown {
  return typeof value === 'object' ? JSON.parse(JSON.stringify(value)) : value;
}
