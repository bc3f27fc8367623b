import type { ApiOutline } from './outline.js';

/** In an outline's JSON. An enum value may look the same, which only has one more method compared. */
export const REFERENCE = /"#(?:[^"\\]|\\.)*"/g;

/** The methods whose outline differs, or that reach a type whose outline does. In a large API these are few. */
export function touchedMethods(before: ApiOutline, after: ApiOutline): string[] {
  const touched = new Set<string>();
  const referrers = new Map<string, string[]>();
  const compare = (key: string, earlier: unknown, later: unknown): void => {
    const text = JSON.stringify(later ?? null);
    if (text !== JSON.stringify(earlier)) touched.add(key);
    for (const reference of text.match(REFERENCE) ?? []) {
      if (!referrers.get(reference)?.push(key)) referrers.set(reference, [key]);
    }
  };
  const methods = keysOf(before.methods, after.methods);
  for (const key of methods) compare(key, before.methods[key], after.methods[key]);
  for (const name of keysOf(before.types, after.types)) {
    compare(JSON.stringify(`#${name}`), before.types[name], after.types[name]);
  }
  // The set grows during the loop.
  for (const key of touched) for (const referrer of referrers.get(key) ?? []) touched.add(referrer);
  return methods.filter((key) => touched.has(key));
}

function keysOf(a: object, b: object): string[] {
  return [...new Set([...Object.keys(a), ...Object.keys(b)])];
}
