import type { Place } from '../../base/diagnostic.js';
import { compareText } from '../../base/order.js';
import type { Node } from './document.js';
import { childOf, recordOf } from './node.js';

/** JavaScript lists such keys first and in ascending order, wherever they were written. */
export function isIntegerKey(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key);
}

/** An object's entries in the order in which they are written; none for any other value. */
export function entriesAsWritten(node: Node, placeOf: (node: Node) => Place): [string, Node][] {
  const entries = Object.keys(recordOf(node)).map((key): [string, Node] => [key, childOf(node, key)]);
  if (!entries.some(([key]) => isIntegerKey(key))) return entries;
  const placed = entries.map((entry) => ({ entry, line: 0, column: 0, ...placeOf(entry[1]) }));
  // What an overlay added is in another file, and comes last.
  const isAdded = (file: string): number => Number(file !== node.file);
  placed.sort(
    (a, b) =>
      isAdded(a.file) - isAdded(b.file) || compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
  return placed.map(({ entry }) => entry);
}
