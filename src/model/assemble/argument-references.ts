import { isRecord, type Json } from '../../base/json.js';

/** The key of an object that stands for its value as written: `{ "$const": "$5" }`. */
export const CONSTANT_KEY = '$const';
export const SPREAD_KEY = '...';

/** `$id`, `$.id`, `${id}`, `{id}` and `{{ id }}`. */
const MARKED = /^(?:\$?\{\{?\s*\$?([^{}"\s]+)\s*\}?\}|\$\.?(?!\d)([^{}\s]*))$/;
const BARE = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;

/**
 * The keys into the method's arguments that a text of a template stands for; undefined for a constant.
 * `$` and `$args` are all of the arguments, which is the empty path.
 */
export function referenceIn(text: string, bareNamesRefer: boolean): string[] | undefined {
  const [, braced, plain] = MARKED.exec(text) ?? [];
  const path = braced ?? plain ?? (bareNamesRefer && BARE.test(text) ? text : undefined);
  if (path === undefined) return undefined;
  const keys = path.split('.').filter((key) => key !== '');
  return keys[0] === 'args' && !text.startsWith('$.') ? keys.slice(1) : keys;
}

export function hasMarkedReference(value: Json): boolean {
  if (typeof value === 'string') return MARKED.test(value);
  if (typeof value !== 'object' || value === null) return false;
  return !isEscapedConstant(value) && Object.values(value).some(hasMarkedReference);
}

export function isEscapedConstant(value: Json): value is { [CONSTANT_KEY]: Json } {
  return isRecord(value) && Object.hasOwn(value, CONSTANT_KEY);
}
