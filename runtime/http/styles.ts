import { isPresent } from '../core/values.js';
import type { ParameterStyle, Serialization, Stringify } from './operation.js';
import { textOf } from './url.js';

/** Makes a piece of text safe for where it goes. */
export type Escape = (text: string) => string;

export const DELIMITERS: Partial<Record<ParameterStyle, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
};

export function isComposite(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}

/** A value in one of OpenAPI's styles: `name=value` pairs for a query or cookie, else pieces to be joined as they are. */
export function serialize(
  name: string,
  value: unknown,
  serialization: Serialization,
  escape: Escape,
  stringify: Stringify,
): string[] {
  if (!isPresent(value)) return [];
  if (serialization.json) value = stringify(value);
  const { style = 'form', explode = style === 'form' || style === 'cookie' } = serialization;
  const text = (part: unknown): string => escape(textOf(part, stringify));
  const named = style !== 'simple' && style !== 'label' && name !== '';
  const start = named ? `${escape(name)}=` : '';
  if (!isComposite(value)) return [start + text(value)];

  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, part]) => isPresent(part));
  if (entries.length === 0) return [];
  if (!explode && style !== 'deepObject') {
    const parts = entries.flatMap((entry) => (isList ? [entry[1]] : entry));
    const delimiter = DELIMITERS[style];
    return [start + parts.map(text).join(delimiter ? escape(delimiter) : ',')];
  }
  return entries.flatMap(([key, part]) => {
    const inner = (innerName: string, innerStyle: ParameterStyle): string[] =>
      serialize(innerName, part, { style: innerStyle }, escape, stringify);
    if (!named || style === 'matrix') return (isList ? start : `${escape(key)}=`) + text(part);
    if (style === 'deepObject' || (isList && isComposite(part))) return inner(`${name}[${key}]`, 'deepObject');
    return inner(isList ? name : key, isComposite(part) && !Array.isArray(part) ? 'deepObject' : 'form');
  });
}

/** With `allowReserved`, all stays as it is but what would end the value or change its meaning. */
export function queryEscape({ allowReserved }: Serialization): Escape {
  if (!allowReserved) return encodeURIComponent;
  return (text) => text.replace(/%(?![\da-f]{2})|[^\w%.~:/?@!$'()*,;=-]+/gi, encodeURIComponent);
}
