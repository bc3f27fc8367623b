// OpenAPI's table of styles, written apart from the runtime's, so that each checks the other.
import type { Parameter, ParameterStyle } from '../../model/operation.js';
import { isPlainObject } from '../../model/samples/sample.js';
import { plainText } from './wire-form.js';

export type Pair = [name: string, text: string];
export type Escape = (text: string) => string;
type Styled = Pick<Parameter, 'name' | 'style' | 'explode'>;

const SEPARATORS: Partial<Record<ParameterStyle, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

function isNested(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

function membersOf(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, member]) => member !== null);
}

/** A list's items, or an object's keys and values in turn. */
function flattened(value: unknown): string[] {
  if (!isNested(value)) return [plainText(value)];
  return membersOf(value).flatMap(([key, member]) => [...(Array.isArray(value) ? [] : [key]), plainText(member)]);
}

function bracketPairs(name: string, value: unknown): Pair[] {
  if (!isNested(value)) return [[name, plainText(value)]];
  return membersOf(value).flatMap(([key, member]) => bracketPairs(`${name}[${key}]`, member));
}

/** What is nested deeper than OpenAPI provides for goes in brackets. */
function explodedPairs(name: string, value: unknown, isTop: boolean): Pair[] {
  if (Array.isArray(value)) {
    return membersOf(value).flatMap(([index, item]) => bracketPairs(isNested(item) ? `${name}[${index}]` : name, item));
  }
  if (!isTop || !isPlainObject(value)) return bracketPairs(name, value);
  return membersOf(value).flatMap(([key, member]) => explodedPairs(key, member, false));
}

/** The escaped pairs of a query parameter, a cookie or a form field. */
export function namedPairs({ name, style, explode }: Styled, value: unknown, escape: Escape): Pair[] {
  if (value === null || value === undefined) return [];
  if (style === 'deepObject' || explode) {
    const pairs = style === 'deepObject' ? bracketPairs(name, value) : explodedPairs(name, value, true);
    return pairs.map(([key, text]) => [escape(key), escape(text)]);
  }
  const separator = SEPARATORS[style];
  const texts = flattened(value).map(escape);
  return texts.length === 0 ? [] : [[escape(name), texts.join(separator ? escape(separator) : ',')]];
}

/** A path parameter or a header. Undefined where nothing is sent. */
export function unnamedText({ name, style, explode }: Styled, value: unknown, escape: Escape): string | undefined {
  if (value === null || value === undefined || flattened(value).length === 0) return undefined;
  const hasOwnNames = explode && isPlainObject(value);
  const texts = hasOwnNames
    ? membersOf(value).map(([key, member]) => `${escape(key)}=${escape(plainText(member))}`)
    : flattened(value).map(escape);
  if (style === 'label') return `.${texts.join(explode ? '.' : ',')}`;
  if (style !== 'matrix') return texts.join(',');
  const start = hasOwnNames ? ';' : `;${escape(name)}=`;
  return start + texts.join(explode ? start : ',');
}

/** `allowReserved` leaves these as they are, and an escape that is already there. */
export function escapeAllowingReserved(text: string): string {
  return encodeURIComponent(text)
    .replace(/%(?:3A|2F|3F|40|24|2C|3B|3D)/g, decodeURIComponent)
    .replace(/%25(?=[\dA-Fa-f]{2})/g, '%');
}
