import { isTooDeep, isTooDeepJson } from './nesting.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Not a list, a `Date` or a `Blob`. Unlike `instanceof`, the tag holds across frames and test environments. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

export function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/** An own property or an item; never something inherited, such as `constructor`. */
export function memberOf(value: unknown, key: PropertyKey): unknown {
  const isOwn = typeof value === 'object' && value !== null && Object.prototype.hasOwnProperty.call(value, key);
  return isOwn ? Reflect.get(value, key) : undefined;
}

/** The same, typed for a record. */
export const ownValue = memberOf as <Value>(
  record: Readonly<Record<string, Value>> | undefined,
  key: string,
) => Value | undefined;

/** The value that a text holds as JSON. Any other text is given as it is, and so is one that nests too deeply. */
export function parsedOrText(text: string, json: Pick<JSON, 'parse'> = JSON): unknown {
  try {
    return isTooDeepJson(text) ? text : json.parse(text);
  } catch {
    return text;
  }
}

/** A value as JSON, big integers included, to compare it by or to use as a key. */
export function asText(value: unknown): string {
  // A call refuses such arguments, which is clearer than a stack overflow while a component renders.
  if (isTooDeep(value)) return '"nested too deeply"';
  return JSON.stringify(value, (_key, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part));
}
