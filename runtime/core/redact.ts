import { memberOf } from './values.js';

/** Anything shorter would match ordinary words. */
export const SHORTEST_SECRET = 8;

/**
 * A value without the secrets, which servers and `fetch` itself like to quote. What holds none is kept as it is;
 * anything else is copied as plain data.
 */
export function redact<Value>(value: Value, secrets: readonly string[], seen?: Map<unknown, unknown>): Value;
export function redact(value: unknown, secrets: readonly string[], seen = new Map<unknown, unknown>()): unknown {
  if (typeof value === 'string') {
    const forms = secrets.flatMap((each) => (each.length < SHORTEST_SECRET ? [] : [each, encodeURIComponent(each)]));
    return forms.reduce((text, form) => text.split(form).join('[redacted]'), value);
  }
  if (typeof value !== 'object' || !value || secrets.length === 0) return value;
  // A circular reference is dropped, since it may lead back to a secret.
  if (seen.has(value)) return seen.get(value);
  seen.set(value, undefined);
  const copy = (Array.isArray(value) ? [] : {}) as Record<string, unknown>;
  let result = value;
  // An error's message and cause are its own, but not enumerable.
  for (const key of Object.getOwnPropertyNames(value)) {
    const part = memberOf(value, key);
    const clean = redact(part, secrets, seen);
    if (key !== '__proto__') copy[key] = clean;
    if (!Object.is(clean, part)) result = copy;
  }
  seen.set(value, result);
  return result;
}
