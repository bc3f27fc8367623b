import { isRecord } from '../../base/json.js';

/** Represents a `Blob` in a sample. Every other part of a sample is JSON, a `Date` or a `bigint`. */
export class SampleFile {
  /** @param name Makes it a `File`. */
  constructor(
    readonly text: string,
    readonly name?: string,
  ) {}
}

/** A valid value, or why none could be made. */
export type Sample = { value: unknown } | { reason: string };

/** An object with keys, as opposed to a `Date` or a file. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Date) && !(value instanceof SampleFile);
}

/** Sizes and lengths are cached, since samples hold one another and would be measured again at every level. */
const sizes = new WeakMap<object, number>();

/** How many values a value holds, itself included. */
export function sizeOf(value: unknown): number {
  if (!Array.isArray(value) && !isPlainObject(value)) return 1;
  let size = sizes.get(value);
  if (size === undefined) {
    size = Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 1);
    sizes.set(value, size);
  }
  return size;
}

const lengths = new WeakMap<object, number>();

/** How many characters the strings and keys of a value have. */
export function textLengthOf(value: unknown): number {
  if (!Array.isArray(value) && !isPlainObject(value)) return typeof value === 'string' ? value.length : 0;
  let length = lengths.get(value);
  if (length === undefined) {
    length = Object.entries(value).reduce((sum, [key, part]) => sum + key.length + textLengthOf(part), 0);
    lengths.set(value, length);
  }
  return length;
}
