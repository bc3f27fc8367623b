import type { CachePolicies } from '../../model/model.js';
import { isPlainObject } from '../../model/samples/sample.js';

/** A field of an entity in a sample. */
export interface CacheField {
  /** The entity's identity and the field's name, which is where a normalised cache stores the value. */
  cacheKey: string;
  path: string[];
  value: unknown;
}

/** The fields of every entity in a sample, other than those that identify it. The shallowest come first. */
export function cacheFieldsOf(sample: unknown, cache: CachePolicies): CacheField[] {
  const fields: CacheField[] = [];
  const pending: [unknown, string[]][] = [[sample, []]];
  // The list grows during the loop.
  for (const [value, path] of pending) {
    if (!Array.isArray(value) && !isPlainObject(value)) continue;
    const identity = identityOf(value, cache);
    for (const [key, part] of Object.entries(value)) {
      pending.push([part, [...path, key]]);
      if (identity && !identity.has(key))
        fields.push({ cacheKey: JSON.stringify([...identity.values(), key]), path: [...path, key], value: part });
    }
  }
  return fields;
}

function identityOf(value: unknown, { embedded, keyFields }: CachePolicies): Map<string, unknown> | undefined {
  if (!isPlainObject(value) || embedded.includes(String(value['__typename']))) return undefined;
  const keys = ['__typename', ...(keyFields.get(String(value['__typename'])) ?? ['id'])];
  const isKnown = keys.every((key) => typeof value[key] === 'string' || typeof value[key] === 'number');
  return isKnown ? new Map(keys.map((key) => [key, value[key]])) : undefined;
}

/** Whether writing one value over another keeps all that was read. A list is replaced whole, and only entities outlive that. */
export function keepsAll(written: unknown, read: unknown, cache: CachePolicies, inList = false): boolean {
  if (Array.isArray(written) && Array.isArray(read)) return keepsAll(written[0], read[0], cache, true);
  if (!isPlainObject(written) || !isPlainObject(read) || identityOf(written, cache)) return true;
  return Object.keys(read).every((key) =>
    Object.hasOwn(written, key) ? keepsAll(written[key], read[key], cache, inList) : !inList,
  );
}
