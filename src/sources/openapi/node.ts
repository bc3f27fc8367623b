import { entryOf, isRecord, pointerTo } from '../../base/json.js';
import type { Node } from './document.js';

/** The node under a key or index. Its value is undefined where there is none. */
export function childOf(node: Node, key: string | number): Node {
  return { value: entryOf(node.value, key), file: node.file, pointer: pointerTo(node.pointer, key) };
}

/** An object's entries, sorted by key; none for any other value. */
export function entriesOf(node: Node): [string, Node][] {
  if (!isRecord(node.value)) return [];
  return Object.keys(node.value)
    .sort()
    .map((key) => [key, childOf(node, key)]);
}

/** An array's items; none for any other value. */
export function itemsOf(node: Node): Node[] {
  return Array.isArray(node.value) ? node.value.map((_, index) => childOf(node, index)) : [];
}

/** An array's items, or the node itself where a single value was written in place of a list. */
export function itemsOrSelf(node: Node): Node[] {
  return Array.isArray(node.value) ? itemsOf(node) : [node];
}

/** Whether a value is an object with a `$ref` and no other key. */
export function isBareReference(value: unknown): value is { $ref: unknown } {
  return isRecord(value) && Object.keys(value).join() === '$ref';
}

/** The same for the same place, however it was reached. */
export function identityOf(node: Node): string {
  return `${node.file}#${node.pointer}`;
}

/** The node at the end of several keys. */
export function descendantOf(node: Node, ...keys: (string | number)[]): Node {
  return keys.reduce(childOf, node);
}

/** An object's values by key; none for any other value. */
export function recordOf({ value }: Node): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** A string that is not blank, or a number that someone left unquoted. */
export function textOf({ value }: Node): string | undefined {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && value.trim() !== '' ? value : undefined;
}

/** A boolean, also where someone quoted it. */
export function flagOf({ value }: Node): boolean | undefined {
  if (value === true || value === 'true') return true;
  return value === false || value === 'false' ? false : undefined;
}
