import { isDate, isRecord, memberOf } from '../values.js';

const MOST_DIFFERENCES = 50;

/** The paths at which two results differ, as in `items.0.status`. The empty path is the result itself. */
export function differencesBetween(one: unknown, other: unknown): string[] {
  const paths: string[] = [];
  const compare = (a: unknown, b: unknown, path: readonly string[]): void => {
    if (a === b || paths.length === MOST_DIFFERENCES) return;
    const keys = keysToCompare(a, b);
    if (!keys) paths.push(path.join('.'));
    for (const key of keys ?? []) compare(memberOf(a, key), memberOf(b, key), [...path, key]);
  };
  compare(one, other, []);
  return paths;
}

/** Undefined where the values differ as a whole. */
function keysToCompare(a: unknown, b: unknown): string[] | undefined {
  if (isDate(a) || isDate(b)) return isDate(a) && isDate(b) && a.getTime() === b.getTime() ? [] : undefined;
  const areAlike = (Array.isArray(a) && Array.isArray(b)) || (isRecord(a) && isRecord(b));
  if (!areAlike) return undefined;
  // Apollo adds `__typename` whatever the document selects.
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((key) => key !== '__typename');
}
