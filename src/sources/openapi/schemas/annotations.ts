import { isJson, type Json } from '../../../base/json.js';
import type { Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { typeOfValue, type Types } from './json-types.js';
import { type SchemaGraph } from './schema-graph.js';

const LONGEST_QUOTE = 60;

/** Adds a schema's annotations to its shape: description, deprecation, default and examples. */
export function annotate(shape: Shape, node: Node, types: Types, graph: SchemaGraph): Shape {
  const { description, title, deprecated, example, examples } = recordOf(node);
  const text = isNonBlank(description) ? description : title;
  const fallback = readDefault(node, types, graph);
  const listed: unknown[] = Array.isArray(examples) ? examples : [];
  const given = example === undefined ? listed : [example, ...listed];
  if (isNonBlank(text)) shape.description = text;
  if (deprecated === true) shape.deprecated = true;
  if (fallback !== undefined) shape.default = fallback;
  if (given.length > 0) shape.examples = given.filter(isJson);
  return shape;
}

function isNonBlank(text: unknown): text is string {
  return typeof text === 'string' && text.trim() !== '';
}

function readDefault(node: Node, types: Types, graph: SchemaGraph): Json | undefined {
  const value = recordOf(node)['default'];
  if (!isJson(value)) return undefined;
  if (typeOfValue(value) & types) return value;
  // Generators write `default: null` to say that there is none.
  if (value === null) return undefined;
  const cause = `The default ${JSON.stringify(value).slice(0, LONGEST_QUOTE)} is not of the schema's type.`;
  graph.warn(childOf(node, 'default'), 'default', cause, 'It is left out of the docs.');
  return undefined;
}
