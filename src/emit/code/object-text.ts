import { isIdentifier } from '../../model/names.js';
import { propertyKey } from './escape.js';
import { bracketed } from './layout.js';

/** An object literal from the code of its values. Those that are undefined are left out. */
export function objectText(fields: Record<string, string | undefined>): string {
  const entries = Object.entries(fields).flatMap(([key, code]) => {
    if (code === undefined) return [];
    return code === key && isIdentifier(key) ? key : `${keyText(key)}: ${code}`;
  });
  return bracketed('{', entries, '}');
}

/** A status is written as a number, so that its key in a type is one too. */
export function keyText(key: string): string {
  return /^[1-5]\d\d$/.test(key) ? key : propertyKey(key);
}
