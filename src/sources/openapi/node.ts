import { isRecord, pointerTo } from '../../base/json.js';
import { compareText } from '../../base/order.js';
import type { Node } from './document.js';

/** The node under a key or index. Its value is undefined where there is none. */
export function childOf(node: Node, key: string | number): Node {
  const { value } = node;
  const present = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return {
    value: present ? Reflect.get(value, key) : undefined,
    file: node.file,
    pointer: pointerTo(node.pointer, key),
  };
}

/** An object's entries, sorted by key; none for any other value. */
export function entriesOf(node: Node): [string, Node][] {
  if (!isRecord(node.value)) return [];
  return Object.keys(node.value)
    .sort(compareText)
    .map((key) => [key, childOf(node, key)]);
}

/** An array's items; none for any other value. */
export function itemsOf(node: Node): Node[] {
  return Array.isArray(node.value) ? node.value.map((_, index) => childOf(node, index)) : [];
}

/** The same for the same place, however it was reached. */
export function identityOf(node: Node): string {
  return `${node.file}#${node.pointer}`;
}
