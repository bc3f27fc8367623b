import { memberOf } from '../values.js';

/** The keys that lead to a part of a value. */
export type Path = readonly string[];

/** A null on the way is passed on, so that it still reads as "there is none". */
export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((holder, key) => (holder === null ? null : memberOf(holder, key)), value);
}

/** A copy of `holder` that has `value` at the end of the path. */
export function withValueAt(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  return key === undefined ? value : { ...(holder as object), [key]: withValueAt(valueAt(holder, [key]), rest, value) };
}
