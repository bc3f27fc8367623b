import { flattenAllOf } from '../../model/samples/all-of.js';
import { shapesOfKey } from '../../model/samples/property-shapes.js';
import type { Sampler } from '../../model/samples/sampler.js';
import { isPlainObject, SampleFile } from '../../model/samples/sample.js';
import type { Shape } from '../../model/shape.js';

/** A sample in its wire form: a date is text, and a `bigint` is text where its shape says so. */
export function wireForm(value: unknown, shapes: readonly Shape[], sampler: Sampler): unknown {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'bigint' && !Array.isArray(value) && !isPlainObject(value)) return value;
  const parts = partsFitting(value, shapes, sampler);
  if (typeof value === 'bigint') {
    return parts.some((part) => part.kind === 'bigint' && part.format === 'string') ? String(value) : value;
  }
  if (Array.isArray(value)) {
    const lists = parts.filter((part) => part.kind === 'array');
    return value.map((item, index) =>
      wireForm(
        item,
        lists.map((list) => list.prefixItems?.[index] ?? list.items),
        sampler,
      ),
    );
  }
  const objects = parts.filter((part) => part.kind === 'object');
  const entries = Object.entries(value).map(([key, part]) => [
    key,
    wireForm(
      part,
      objects.flatMap((object) => shapesOfKey(object, key)),
      sampler,
    ),
  ]);
  return Object.fromEntries(entries);
}

function partsFitting(value: unknown, shapes: readonly Shape[], sampler: Sampler): Shape[] {
  return flattenAllOf(shapes, sampler.definitions).parts.flatMap((part) => {
    if (part.kind !== 'union') return part;
    const member = part.members.find((each) => sampler.fits(value, each));
    return member ? partsFitting(value, [member], sampler) : [];
  });
}

export function jsonText(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof SampleFile) return '{}';
  if (Array.isArray(value)) return `[${value.map(jsonText).join(',')}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, part]) => `${JSON.stringify(key)}:${jsonText(part)}`)
    .join(',')}}`;
}

/** One value as text, where a whole list or object can only be JSON. */
export function plainText(value: unknown): string {
  if (value instanceof SampleFile) return value.text;
  return typeof value === 'object' ? jsonText(value) : String(value);
}
