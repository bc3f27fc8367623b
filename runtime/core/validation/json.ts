import { isRecord } from '../values.js';

/** The keys that JSON would carry; none for a value that is no object. */
export function keysOf(value: unknown): string[] {
  return isRecord(value) ? Object.keys(value).filter((key) => value[key] !== undefined) : [];
}

/** Text that is the same for two values exactly when JSON Schema calls them equal. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (value instanceof Date) return JSON.stringify(value);
  if (!isRecord(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const members = keysOf(value).map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`);
  return `{${members.sort().join()}}`;
}
