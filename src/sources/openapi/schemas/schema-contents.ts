import { isRecord } from '../../../base/json.js';
import type { Node } from '../document.js';
import type { Inheritance } from './inheritance.js';
import { ANY, ARRAY, OBJECT, plainTypeOf } from './json-types.js';
import { flaggedProperties } from './objects.js';
import { isBinary } from './scalars.js';
import { type Keywords, type SchemaGraph, subschemasOf } from './schema-graph.js';

/** Somewhere beneath the schema, a property is `readOnly` or `writeOnly`. */
export const ONE_WAY_PROPERTIES = 1;
/** Somewhere beneath the schema is a binary string. */
export const BINARY_STRINGS = 2;

interface Entry {
  /** The flags above. */
  flags: number;
  /** The schemas that contain this one. */
  parents: Entry[];
}

/**
 * What a schema contains at any depth. Only one with such contents differs between a request and a response, or between
 * JSON and a form, so every other gets one definition.
 */
export class SchemaContents {
  private readonly entries = new Map<Keywords, Entry>();

  constructor(
    private readonly graph: SchemaGraph,
    private readonly inheritance: Inheritance,
  ) {}

  has(node: Node, flag: number): boolean {
    if (!isRecord(node.value)) return false;
    if (isScalar(node.value)) return isBinary(node.value) && flag === BINARY_STRINGS;
    if (!this.entries.has(node.value)) this.explore(node);
    return ((this.entries.get(node.value)?.flags ?? 0) & flag) !== 0;
  }

  private explore(start: Node): void {
    const pending: { node: Node; parent?: Entry }[] = [{ node: start }];
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { node, parent } = step;
      if (!isRecord(node.value)) continue;
      if (isScalar(node.value) && !isBinary(node.value)) continue;
      let entry = this.entries.get(node.value);
      if (!entry) {
        entry = { flags: isBinary(node.value) ? BINARY_STRINGS : 0, parents: [] };
        this.entries.set(node.value, entry);
        if (flaggedProperties(node, this.graph, ['readOnly', 'writeOnly']).length > 0)
          entry.flags |= ONE_WAY_PROPERTIES;
        for (const next of this.usedBy(node)) pending.push({ node: next, parent: entry });
      }
      if (!parent) continue;
      entry.parents.push(parent);
      propagate(entry.flags, parent);
    }
  }

  private usedBy(node: Node): Node[] {
    const target = this.graph.peekTarget(node);
    const children =
      isRecord(node.value) && 'discriminator' in node.value ? this.inheritance.unlistedChildrenOf(node) : [];
    return [...(target ? [target] : []), ...subschemasOf(node), ...children];
  }
}

/** Most schemas are scalars. They have no subschemas, so they need no entry. */
function isScalar(keywords: Keywords): boolean {
  return ((plainTypeOf(keywords) ?? ANY) & (OBJECT | ARRAY)) === 0;
}

function propagate(flags: number, start: Entry): void {
  const pending = [start];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if ((entry.flags & flags) === flags) continue;
    entry.flags |= flags;
    for (const parent of entry.parents) pending.push(parent);
  }
}
