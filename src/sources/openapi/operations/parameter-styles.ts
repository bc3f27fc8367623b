import type { Parameter, ParameterStyle } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { childOf, flagOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import { collectionStyleOf } from './swagger.js';

export type Location = Parameter['in'];

/** The styles of each location, its default first. Of two parameters with one name, the earlier location keeps it. */
const STYLES: Record<Location, [ParameterStyle, ...ParameterStyle[]]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'tabDelimited', 'deepObject'],
  querystring: ['form'],
  header: ['simple'],
  cookie: ['form', 'cookie'],
};
export const LOCATIONS = Object.keys(STYLES);

/** Also for the encoding of a form's field, which is that of a query parameter. */
export function styleOf(node: Node, location: Location, reader: Reader): Pick<Parameter, 'style' | 'explode'> {
  const [usual] = STYLES[location];
  const isSwagger = reader.document.swagger || childOf(node, 'collectionFormat').value !== undefined;
  const stated = isSwagger
    ? collectionStyleOf(node, usual)
    : { style: textOf(childOf(node, 'style')) ?? usual, explode: flagOf(childOf(node, 'explode')) };
  const known = STYLES[location].find((style) => style === stated.style);
  if (!known) {
    const cause = `A ${location} parameter cannot have the style ${JSON.stringify(stated.style)}.`;
    reader.warn(node, 'parameter-style', cause, `It is sent in the style "${usual}".`);
  }
  const style = known ?? usual;
  // The comma of "simple" is what was meant where a query parameter has that style.
  const byDefault = ['form', 'cookie', 'deepObject'].includes(style) && stated.style !== 'simple';
  return { style, explode: stated.explode ?? byDefault };
}
