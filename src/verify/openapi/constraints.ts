import { canonical } from '../../../runtime/core/validation/json.js';
import { isRecord } from '../../base/json.js';
import { matches } from '../../model/samples/property-shapes.js';
import { numberFits, stringFits } from '../../model/samples/scalar-constraints.js';
import type { Pattern } from '../../model/shape.js';
import { compilePattern } from '../../sources/openapi/schemas/patterns.js';
import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';

/** Whether a value meets a keyword. One that is about another type of value is met. */
type Test = (value: unknown, limit: unknown, keywords: Keywords) => boolean;

const lengthOf = (value: unknown): number | undefined => (typeof value === 'string' ? [...value].length : undefined);
const itemCountOf = (value: unknown): number | undefined => (Array.isArray(value) ? value.length : undefined);
const keyCountOf = (value: unknown): number | undefined => (isRecord(value) ? Object.keys(value).length : undefined);
const numberOf = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);

function bound(measure: typeof numberOf, holds: (size: number, limit: number, keywords: Keywords) => boolean): Test {
  return (value, limit, keywords) => {
    const size = measure(value);
    return size === undefined || typeof limit !== 'number' || holds(size, limit, keywords);
  };
}

const TESTS = new Map<string, Test>([
  ['minLength', bound(lengthOf, (size, limit) => size >= limit)],
  ['maxLength', bound(lengthOf, (size, limit) => size <= limit)],
  ['minItems', bound(itemCountOf, (size, limit) => size >= limit)],
  ['maxItems', bound(itemCountOf, (size, limit) => size <= limit)],
  ['minProperties', bound(keyCountOf, (size, limit) => size >= limit)],
  ['maxProperties', bound(keyCountOf, (size, limit) => size <= limit)],
  // Before OpenAPI 3.1 the exclusive keyword is a flag on the inclusive one.
  ['minimum', bound(numberOf, (size, limit, all) => (all['exclusiveMinimum'] === true ? size > limit : size >= limit))],
  ['maximum', bound(numberOf, (size, limit, all) => (all['exclusiveMaximum'] === true ? size < limit : size <= limit))],
  ['exclusiveMinimum', bound(numberOf, (size, limit) => size > limit)],
  ['exclusiveMaximum', bound(numberOf, (size, limit) => size < limit)],
  [
    'multipleOf',
    bound(numberOf, (size, limit) => limit <= 0 || numberFits(size, { kind: 'number', multipleOf: limit })),
  ],
  [
    'uniqueItems',
    (value, flag) => flag !== true || !Array.isArray(value) || new Set(value.map(canonical)).size === value.length,
  ],
  ['pattern', (value, pattern) => typeof value !== 'string' || (matchesPattern(String(pattern), value) ?? true)],
  ['format', meetsFormat],
]);

/** The keywords of one schema that a value of an allowed type does not meet. */
export function unmetConstraints(keywords: Keywords, value: unknown): string[] {
  return Object.keys(keywords).filter((keyword) => TESTS.get(keyword)?.(value, keywords[keyword], keywords) === false);
}

function meetsFormat(value: unknown, format: unknown): boolean {
  if (typeof value === 'string') return stringFits(value, { kind: 'string', format: String(format) });
  return format !== 'int32' || !Number.isInteger(value) || numberFits(value, { kind: 'integer', format });
}

const compiled = new Map<string, Pattern | undefined>();

/** Undefined where JavaScript cannot compile the pattern. */
export function matchesPattern(source: string, text: string): boolean | undefined {
  if (!compiled.has(source)) compiled.set(source, compilePattern(source));
  const pattern = compiled.get(source);
  return pattern && matches(pattern, text);
}
