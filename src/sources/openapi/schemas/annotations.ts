import type { Json } from '../../../base/json.js';
import type { Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { typeOfValue, type Types } from './json-types.js';
import { type SchemaGraph } from './schema-graph.js';

/** Adds to a shape what its schema says for its readers. */
export function annotate(shape: Shape, node: Node, types: Types, graph: SchemaGraph): Shape {
  const { description, title, deprecated, example, examples } = recordOf(node);
  const text = isFilled(description) ? description : title;
  const fallback = readDefault(node, types, graph);
  const given = (example === undefined ? [] : [example]).concat(Array.isArray(examples) ? examples : []);
  if (isFilled(text)) shape.description = text;
  if (deprecated === true) shape.deprecated = true;
  if (fallback !== undefined) shape.default = fallback;
  if (given.length > 0) shape.examples = given as Json[];
  return shape;
}

function isFilled(text: unknown): text is string {
  return typeof text === 'string' && text.trim() !== '';
}

function readDefault(node: Node, types: Types, graph: SchemaGraph): Json | undefined {
  const value = recordOf(node)['default'] as Json | undefined;
  if (value === undefined || typeOfValue(value) & types) return value;
  // Generators write `default: null` to say that there is none.
  if (value === null) return undefined;
  const cause = `The default ${JSON.stringify(value).slice(0, 60)} is not of the schema's type.`;
  graph.warn(childOf(node, 'default'), 'default', cause, 'It is left out of the docs.');
  return undefined;
}
