// The JSON Schema keywords that Zod has no word for, each under its own name.
import * as z from 'zod';
import { isRecord, memberOf } from '../values.js';
import { type Check, delegate, keyword, matches, type Part } from './delegate.js';
import { canonical, keysOf } from './json.js';

export function not(schema: z.ZodType): Check {
  return z.refine((value) => !matches(schema, value), keyword('not', 'Matches a schema that it must not match'));
}

export function conditional(rule: { if: z.ZodType; then?: z.ZodType; else?: z.ZodType }): Check {
  return delegate((value) => {
    const schema = matches(rule.if, value) ? rule.then : rule.else;
    return schema ? [{ schema }] : [];
  });
}

export function dependentSchema(property: string, schema: z.ZodType): Check {
  return delegate((value) => (isRecord(value) && memberOf(value, property) !== undefined ? [{ schema }] : []));
}

export function dependentRequired(property: string, required: string[]): Check {
  return z.check(({ value, issues }) => {
    const keys = keysOf(value);
    if (!keys.includes(property)) return;
    for (const key of required.filter((name) => !keys.includes(name))) {
      const message = `Required when "${property}" is given`;
      issues.push({ code: 'invalid_type', expected: 'nonoptional', input: undefined, path: [key], message });
    }
  });
}

export function propertyNames(schema: z.ZodType): Check {
  return z.check(({ value, issues }) => {
    for (const key of keysOf(value).filter((name) => !matches(schema, name))) {
      const { error: message, params } = keyword('propertyNames', 'Invalid property name');
      issues.push({ code: 'custom', input: key, path: [key], message, params, continue: true });
    }
  });
}

/** `additional` applies to the keys that are neither `declared` nor matched by a pattern. */
export function patternProperties(
  patterns: [RegExp, z.ZodType][],
  others?: { declared: string[]; additional: z.ZodType },
): Check {
  return delegate((value) =>
    keysOf(value).flatMap((key): Part[] => {
      const parts = patterns.filter(([pattern]) => pattern.test(key)).map(([, schema]) => ({ schema, key }));
      return parts.length > 0 || !others || others.declared.includes(key)
        ? parts
        : [{ schema: others.additional, key }];
    }),
  );
}

export function minProperties(least: number): Check {
  return z.refine(
    (value) => keysOf(value).length >= least,
    keyword('minProperties', `Expected at least ${least} properties`),
  );
}

export function maxProperties(most: number): Check {
  return z.refine(
    (value) => keysOf(value).length <= most,
    keyword('maxProperties', `Expected at most ${most} properties`),
  );
}

export function uniqueItems(): Check {
  const isUnique = (items: unknown[]): boolean => new Set(items.map(canonical)).size === items.length;
  return z.refine(
    (value) => !Array.isArray(value) || isUnique(value),
    keyword('uniqueItems', 'Expected no two items to be equal'),
  );
}

export function contains(schema: z.ZodType, least = 1, most = Infinity): Check {
  const expected = most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return z.refine(
    (value) => {
      if (!Array.isArray(value)) return true;
      const count = value.filter((item) => matches(schema, item)).length;
      return count >= least && count <= most;
    },
    keyword('contains', `Expected ${expected} matching items`),
  );
}

/** The keys or items that the rest of a schema looks at. */
export interface Evaluated {
  all?: boolean;
  properties?: string[];
  patterns?: RegExp[];
  prefix?: number;
  contains?: z.ZodType[];
  /** Each counts only for a value that matches `when`, or does not match `unless`. */
  branches?: { when?: z.ZodType; unless?: z.ZodType; evaluated: Evaluated }[];
}

export function unevaluatedProperties(schema: z.ZodType, evaluated: Evaluated): Check {
  return delegate((value) => {
    const seen = applicable(evaluated, value);
    const isSeen = (key: string): boolean =>
      seen.some((by) => by.all || by.properties?.includes(key) || by.patterns?.some((pattern) => pattern.test(key)));
    return keysOf(value).flatMap((key) => (isSeen(key) ? [] : [{ schema, key }]));
  });
}

export function unevaluatedItems(schema: z.ZodType, evaluated: Evaluated): Check {
  return delegate((value) => {
    if (!Array.isArray(value)) return [];
    const seen = applicable(evaluated, value);
    const isSeen = (item: unknown, index: number): boolean =>
      seen.some((by) => by.all || index < (by.prefix ?? 0) || by.contains?.some((each) => matches(each, item)));
    return value.flatMap((item, key) => (isSeen(item, key) ? [] : [{ schema, key }]));
  });
}

function applicable(evaluated: Evaluated, value: unknown): Evaluated[] {
  const taken = (evaluated.branches ?? []).filter(
    ({ when, unless }) => (!when || matches(when, value)) && !(unless && matches(unless, value)),
  );
  return [evaluated, ...taken.flatMap((branch) => applicable(branch.evaluated, value))];
}
