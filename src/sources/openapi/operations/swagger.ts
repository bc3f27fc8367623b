// What Swagger 2 says differently. It is read in place, so that every message leads to the user's own line.
import type { ParameterStyle } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { childOf, itemsOrSelf, recordOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { Endpoint } from './endpoints.js';

const PARAMETER_KEYS = new Set(['name', 'in', 'required', 'description', 'deprecated', 'examples', 'style', 'explode']);

const DELIMITED = new Map([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
]);

/** The parameter without the keys that are about the parameter and not about its value. */
export function schemaOfSwaggerParameter(parameter: Node): Node {
  const keywords = Object.entries(recordOf(parameter)).filter(([key]) => !PARAMETER_KEYS.has(key));
  return { ...parameter, value: Object.fromEntries(keywords) };
}

/** A list is joined by commas unless its `collectionFormat` says otherwise. */
export function collectionStyleOf(parameter: Node, usual: ParameterStyle): { style: string; explode?: boolean } {
  const { type, collectionFormat = 'csv' } = recordOf(parameter);
  if (type !== 'array' && collectionFormat === 'csv') return { style: usual };
  if (collectionFormat === 'csv' || collectionFormat === 'multi')
    return { style: usual, explode: collectionFormat === 'multi' };
  return { style: DELIMITED.get(String(collectionFormat)) ?? String(collectionFormat), explode: false };
}

/** The operation's media types, else the document's. */
export function mediaTypesOf(key: 'consumes' | 'produces', { node }: Endpoint, { document }: Reader): string[] {
  const own = childOf(node, key);
  const list = own.value === undefined ? childOf(document.root, key) : own;
  return itemsOrSelf(list)
    .map(textOf)
    .filter((type) => type !== undefined);
}
