// A decimal can have more digits than a `number` holds. Only the text of the reply shows that some were lost.
import type * as z from 'zod';
import { reportIssues } from '../call.js';
import type { Call } from '../transport.js';
import { mapParts, type Schema, unionMembersOf } from './map-parts.js';
import type { ValidationIssue } from './validate.js';

const decimals = /* @__PURE__ */ new WeakSet<object>();

/** Marks a validator as that of a number whose every digit counts. */
export function decimal(schema: z.ZodType): z.ZodType {
  decimals.add(schema._zod.def);
  return schema;
}

/** Reports the decimals in a reply that lost digits when it was parsed from this JSON text. */
export function checkDecimals(call: Call, schema: z.ZodType, value: unknown, text: string, fatal: boolean): void {
  if (call.options.validation !== 'off') {
    reportIssues(call, 'response', findRoundedDecimals(schema, value, text), fatal);
  }
}

function findRoundedDecimals(schema: z.ZodType, parsed: unknown, text: string): ValidationIssue[] {
  const rounded = roundedNumbersIn(text);
  const issues = new Map<string, ValidationIssue>();
  // The members of a union often share schemas, and looking at each anew would take exponential time.
  const searched = new Map<unknown, Set<Schema>>();

  function search(part: Schema, value: unknown, path: ValidationIssue['path']): unknown {
    if (typeof value === 'object' && value !== null) {
      const schemas = searched.get(value) ?? new Set();
      if (schemas.has(part)) return value;
      searched.set(value, schemas.add(part));
    } else if (decimals.has(part._zod.def) && typeof value === 'number' && rounded.has(Math.abs(value))) {
      issues.set(JSON.stringify(path), { path, message: 'Has more digits than a number holds, and was rounded' });
    }
    for (const member of unionMembersOf(part) ?? []) search(member, value, path);
    mapParts(part, value, (inner, member, key) => search(inner, member, key === undefined ? path : [...path, key]));
    return value;
  }

  if (rounded.size > 0) search(schema, parsed, []);
  return [...issues.values()];
}

/** Without their signs. A number of up to 15 digits is never rounded. */
function roundedNumbersIn(text: string): Set<number> {
  const long: string[] = text.match(/\d[\d.]{15,}(?:e[+-]?\d+)?/gi) ?? [];
  return new Set(long.filter((written) => digitsOf(written) !== digitsOf(String(Number(written)))).map(Number));
}

/** The significant digits: `019.90e3` gives `199`. */
function digitsOf(number: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(number.replace(/\.|e.*/gi, ''))?.[0] ?? '';
}
