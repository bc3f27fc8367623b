import type { Json } from '../../../base/json.js';
import type { ShapeBase } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { typeOfValue, type Types } from './json-types.js';
import { compact } from './keyword-values.js';
import { type SchemaGraph } from './schema-graph.js';

/** What a schema says for its readers. */
export function readAnnotations(node: Node, types: Types, graph: SchemaGraph): ShapeBase {
  const { description, title, deprecated, example, examples } = recordOf(node);
  const given = [...(example === undefined ? [] : [example]), ...(Array.isArray(examples) ? examples : [])] as Json[];
  return compact({
    description: [description, title].find((text): text is string => typeof text === 'string' && text.trim() !== ''),
    deprecated: deprecated === true || undefined,
    default: readDefault(node, types, graph),
    examples: given.length > 0 ? given : undefined,
  });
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
