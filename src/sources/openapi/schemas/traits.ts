import { isRecord } from '../../../base/json.js';
import type { Node } from '../document.js';
import type { Families } from './family.js';
import { ANY, ARRAY, OBJECT, plainTypeOf } from './json-types.js';
import { flaggedProperties } from './objects.js';
import { isBinary } from './scalars.js';
import { type Keywords, type SchemaGraph, subschemasOf } from './schema-graph.js';

/** Somewhere beneath the schema, a property is `readOnly` or `writeOnly`. */
export const ONE_WAY_PROPERTIES = 1;
/** Somewhere beneath the schema is a binary string. */
export const BINARY_STRINGS = 2;

interface Entry {
  traits: number;
  users: Entry[];
}

/** Tells which schemas differ between their variants, so that the others get one definition. */
export class Traits {
  private readonly entries = new Map<Keywords, Entry>();

  constructor(
    private readonly graph: SchemaGraph,
    private readonly families: Families,
  ) {}

  has(node: Node, trait: number): boolean {
    if (!isRecord(node.value)) return false;
    if (isScalar(node.value)) return isBinary(node.value) && trait === BINARY_STRINGS;
    if (!this.entries.has(node.value)) this.explore(node);
    return ((this.entries.get(node.value)?.traits ?? 0) & trait) !== 0;
  }

  private explore(start: Node): void {
    const pending: { node: Node; user?: Entry }[] = [{ node: start }];
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { node, user } = step;
      if (!isRecord(node.value)) continue;
      if (isScalar(node.value) && !isBinary(node.value)) continue;
      let entry = this.entries.get(node.value);
      if (!entry) {
        entry = { traits: isBinary(node.value) ? BINARY_STRINGS : 0, users: [] };
        this.entries.set(node.value, entry);
        if (flaggedProperties(node, this.graph, ['readOnly', 'writeOnly']).length > 0)
          entry.traits |= ONE_WAY_PROPERTIES;
        for (const next of this.usedBy(node)) pending.push({ node: next, user: entry });
      }
      if (!user) continue;
      entry.users.push(user);
      spread(entry.traits, user);
    }
  }

  private usedBy(node: Node): Node[] {
    const target = this.graph.peekTarget(node);
    const children =
      isRecord(node.value) && 'discriminator' in node.value ? this.families.unlistedChildrenOf(node) : [];
    return [...(target ? [target] : []), ...subschemasOf(node), ...children];
  }
}

/** Most schemas are: they have no properties beneath them, and need no entry. */
function isScalar(keywords: Keywords): boolean {
  return ((plainTypeOf(keywords) ?? ANY) & (OBJECT | ARRAY)) === 0;
}

function spread(traits: number, start: Entry): void {
  const pending = [start];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if ((entry.traits & traits) === traits) continue;
    entry.traits |= traits;
    for (const user of entry.users) pending.push(user);
  }
}
