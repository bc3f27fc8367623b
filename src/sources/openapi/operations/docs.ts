import type { Documented } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, flagOf, textOf } from '../node.js';

export function docsOf(node: Node, description = textOf(childOf(node, 'description'))): Documented {
  return {
    ...(description !== undefined && { description }),
    ...(flagOf(childOf(node, 'deprecated')) && { deprecated: true }),
  };
}
