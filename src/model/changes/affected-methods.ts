import type { ApiOutline } from './outline.js';

/** A reference in an outline's JSON. An enum value that looks like one does no harm: one more method is compared. */
export const REFERENCE = /"#(?:[^"\\]|\\.)*"/g;

/** The methods whose outline differs, or that reach a type whose outline does. In a large API these are few. */
export function affectedMethods(before: ApiOutline, after: ApiOutline): string[] {
  const affected = new Set<string>();
  const referrers = new Map<string, string[]>();
  const compare = (key: string, earlier: unknown, later: unknown): void => {
    const text = JSON.stringify(later ?? null);
    if (text !== JSON.stringify(earlier)) affected.add(key);
    for (const reference of text.match(REFERENCE) ?? []) {
      const keys = referrers.get(reference) ?? [];
      keys.push(key);
      referrers.set(reference, keys);
    }
  };
  const methods = keysOf(before.methods, after.methods);
  for (const key of methods) compare(key, before.methods[key], after.methods[key]);
  for (const name of keysOf(before.types, after.types)) {
    compare(JSON.stringify(`#${name}`), before.types[name], after.types[name]);
  }
  // The set grows during the loop.
  for (const key of affected) for (const referrer of referrers.get(key) ?? []) affected.add(referrer);
  return methods.filter((key) => affected.has(key));
}

function keysOf(a: object, b: object): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}
