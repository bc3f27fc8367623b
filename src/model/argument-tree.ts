import type { ArgumentMove, ArgumentTemplate } from './operation.js';
import type { Shape } from './shape.js';
import { objectOf } from './shapes.js';

/** A method's arguments, as a template implies them. */
export interface ArgumentNode {
  /** The moves that take this value whole. */
  moves: ArgumentMove[];
  children: Map<string, ArgumentNode>;
  required: boolean;
}

export function argumentTree(template: ArgumentTemplate): ArgumentNode {
  const emptyNode = (): ArgumentNode => ({ moves: [], children: new Map(), required: false });
  const root = emptyNode();
  for (const move of template.filter((step) => 'from' in step)) {
    let node = root;
    node.required ||= move.required;
    for (const key of move.from) {
      const child = node.children.get(key) ?? emptyNode();
      node.children.set(key, child);
      node = child;
      node.required ||= move.required;
    }
    node.moves.push(move);
  }
  return root;
}

export function argumentShape({ moves, children }: ArgumentNode): Shape {
  const members = moves.map(({ shape }) => shape);
  const properties = [...children].map(([name, child]) => ({
    name,
    shape: argumentShape(child),
    required: child.required,
  }));
  if (properties.length > 0) members.push(objectOf(properties));
  return members.length > 1 ? { kind: 'intersection', members } : (members[0] ?? objectOf([]));
}
