/** Anything shorter would match ordinary words. */
const SHORTEST_SECRET = 8;

/**
 * A value without the secrets, which servers and `fetch` itself like to quote. What holds none is kept as it is;
 * anything else is copied as plain data.
 */
export function redact<Value>(value: Value, secrets: readonly string[]): Value {
  const forms = secrets
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .flatMap((secret) => [secret, encodeURIComponent(secret)]);
  const seen = new Map<unknown, unknown>();
  const clean = (part: unknown): unknown => {
    if (typeof part === 'string') return forms.reduce((text, form) => text.split(form).join('[redacted]'), part);
    if (typeof part !== 'object' || !part) return part;
    if (seen.has(part)) return seen.get(part);
    seen.set(part, part);
    // An error's message and cause are its own, but not enumerable.
    const entries = Object.getOwnPropertyNames(part).map((key) => [key, Reflect.get(part, key)] as const);
    const cleaned = entries.map(([key, inner]) => [key, clean(inner)] as const);
    if (cleaned.every(([, inner], index) => Object.is(inner, entries[index]?.[1]))) return part;
    const copy = Object.fromEntries(cleaned);
    seen.set(part, Array.isArray(part) ? Object.assign([], copy) : copy);
    return seen.get(part);
  };
  return forms.length > 0 ? (clean(value) as Value) : value;
}
