// The store knows of a schema only what its validator says.
import type * as z from 'zod';
import type { Path } from '../../core/repository/paths.js';
import { ownValue } from '../../core/values.js';
import { complete, isPlainObject, placedAt } from '../complete.js';

export type Issues = readonly z.core.$ZodIssue[];
export type Check = (value: unknown) => Issues;

/** As much of a wanted value as the schema allows, and the rest from a valid one. */
export function closestValid(wanted: unknown, valid: unknown, check: Check): unknown {
  const forms = [
    complete(wanted, valid, true),
    complete(wanted, valid),
    ...(wanted === undefined || wanted === null ? [undefined, null, []] : []),
    ...(typeof wanted === 'string' && typeof valid === 'number' ? [Number(wanted)] : []),
  ];
  const index = forms.findIndex((form) => check(form).length === 0);
  if (index >= 0) return forms[index];
  if (!isPlainObject(wanted) || !isPlainObject(valid)) return valid;
  return Object.keys(wanted).reduce((built, key) => {
    const checkPart: Check = (part) => check({ ...built, [key]: part });
    return { ...built, [key]: closestValid(wanted[key], ownValue(built, key), checkPart) };
  }, valid);
}

/** Whether the schema has something to say about the value at a path. */
export function isDeclared(holder: unknown, path: Path, check: Check): boolean {
  return issuesOfWrongValue(holder, path, check).length > 0;
}

/** The members of the enum at a path. Empty for anything else. */
export function enumValuesAt(holder: unknown, path: Path, check: Check): unknown[] {
  return issuesOfWrongValue(holder, path, check).flatMap((issue) =>
    issue.code === 'invalid_value' ? issue.values : [],
  );
}

/** No schema takes NaN, unless it takes anything. */
function issuesOfWrongValue(holder: unknown, path: Path, check: Check): Issues {
  const inside = (issues: Issues, base: readonly PropertyKey[]): Issues =>
    issues.flatMap((issue) => {
      const full = [...base, ...issue.path];
      const members = issue.code === 'invalid_union' ? issue.errors.flatMap((each) => inside(each, full)) : [];
      return [{ ...issue, path: full }, ...members];
    });
  return inside(check(placedAt(holder, path, NaN)), []).filter(
    (issue) => issue.path.slice(-path.length).join() === path.join(),
  );
}
