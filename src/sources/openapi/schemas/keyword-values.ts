import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { type SchemaGraph } from './schema-graph.js';

/** A keyword's number, also where it was written in quotes. One that makes no sense is reported. */
export function numberUnder(
  node: Node,
  keyword: string,
  graph: SchemaGraph,
  isValid: (value: number) => boolean = Number.isFinite,
): number | undefined {
  const raw = recordOf(node)[keyword];
  if (raw === undefined || raw === null) return undefined;
  const value = typeof raw === 'string' && raw.trim() !== '' ? Number(raw) : raw;
  if (typeof value === 'number' && isValid(value)) return value;
  graph.warn(
    childOf(node, keyword),
    'bad bound',
    `${JSON.stringify(raw)} is not a valid ${keyword}.`,
    'It is ignored.',
  );
  return undefined;
}

export function countUnder(node: Node, keyword: string, graph: SchemaGraph): number | undefined {
  return numberUnder(node, keyword, graph, (value) => Number.isInteger(value) && value >= 0);
}

/** A lower bound on a count, where zero says nothing. */
export function minCountUnder(node: Node, keyword: string, graph: SchemaGraph): number | undefined {
  return countUnder(node, keyword, graph) || undefined;
}

/** Leaves out what is undefined, so that a shape's keys tell what it demands. */
export function compact<T extends object>(shape: T): T {
  const kept: Partial<T> = {};
  for (const key in shape) if (shape[key] !== undefined) kept[key] = shape[key];
  // Copied and not deleted from, since `delete` makes an object slow to read in V8.
  return kept as T;
}
