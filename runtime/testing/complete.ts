import { isPlainObject, memberOf, ownValue } from '../core/values.js';

export { isPlainObject };

/** A value with any of its parts left out, at any depth. */
export type Parts<Value> = unknown extends Value
  ? NonNullable<unknown> | null | undefined
  : Value extends Blob
    ? Blob
    : Value extends Date | string | number
      ? Value
      : Value extends object
        ? { readonly [Key in keyof Value]?: Parts<Value[Key]> | NumericId<Key> | undefined }
        : Value;

/** A GraphQL `ID` argument may be a number, and an answer that echoes it must still compile. */
type NumericId<Key> = Key extends 'id' ? number : never;

/**
 * Fills in from the sample what the parts leave out. The items of a list are filled in from the sample's first.
 * @param onlyTypeNames Adds nothing but `__typename`, which a GraphQL server always sends and a cache needs.
 */
export function complete(parts: unknown, sample: unknown, onlyTypeNames = false): unknown {
  if (Array.isArray(parts) && Array.isArray(sample)) {
    return parts.map((item, index) => complete(item, sample[index] ?? sample[0], onlyTypeNames));
  }
  if (!onlyTypeNames && typeof parts === 'number' && typeof sample === 'string') return String(parts);
  if (!isPlainObject(parts) || !isPlainObject(sample)) return parts;
  const isOtherType = (parts['__typename'] ?? sample['__typename']) !== sample['__typename'];
  if (isOtherType) return parts;
  const added = Object.entries(sample).filter(([key]) => !onlyTypeNames || key === '__typename');
  const given = Object.entries(parts).map(([key, part]) => [key, complete(part, ownValue(sample, key), onlyTypeNames)]);
  return Object.fromEntries([...added, ...given]);
}

/** A copy of `holder` that has `value` at the end of the path. Unlike arguments, a result may have lists on the way. */
export function placedAt(holder: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const part = placedAt(memberOf(holder, key), rest, value);
  return Array.isArray(holder) ? Object.assign([...holder], { [key]: part }) : { ...(holder as object), [key]: part };
}
