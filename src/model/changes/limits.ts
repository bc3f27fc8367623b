import { isMultiple } from '../numbers.js';
import type { Limits } from './outline.js';

/** Whether the later limit allows every value that the earlier one did. Undefined is no limit. */
export function isLooser(name: string, before?: Limits[string], after?: Limits[string]): boolean {
  if (after === undefined || after === false || (before === 'int32' && after === 'int64')) return true;
  if (typeof before !== 'number' || typeof after !== 'number') return false;
  if (name === 'multipleOf') return isMultiple(before, after);
  return /^(min|exclusiveMin)/.test(name) ? after < before : after > before;
}

/** The limits on a value that must meet both sets, as in an `allOf`. Where both have one, the tighter counts. */
export function combineLimits(first: Limits, second: Limits): Limits {
  const limits = { ...first, ...second };
  for (const [name, limit] of Object.entries(first)) if (isLooser(name, limit, second[name])) limits[name] = limit;
  return limits;
}
