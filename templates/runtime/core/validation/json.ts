export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An own property or an item; never something inherited, such as `constructor`. */
export function memberOf(value: unknown, key: PropertyKey): unknown {
  const isOwn = typeof value === 'object' && value !== null && Object.prototype.hasOwnProperty.call(value, key);
  return isOwn ? Reflect.get(value, key) : undefined;
}

/** The keys that JSON would carry; none for a value that is no object. */
export function keysOf(value: unknown): string[] {
  return isObject(value) ? Object.keys(value).filter((key) => value[key] !== undefined) : [];
}

/** Text that is the same for two values exactly when JSON Schema calls them equal. */
export function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (value instanceof Date) return JSON.stringify(value);
  if (!isObject(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const members = keysOf(value).map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`);
  return `{${members.sort().join()}}`;
}
