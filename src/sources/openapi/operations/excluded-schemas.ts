import { unlessBad } from '../../../base/diagnostic.js';
import type { Node, SpecDocument } from '../document.js';
import { childOf, descendantOf, entriesOf, identityOf, itemsOf, recordOf } from '../node.js';
import type { Endpoint } from './endpoints.js';

/**
 * The identities of all that these endpoints refer to, directly or not. It reads the spec as it is written and ignores
 * what is broken, since a fault may be the very reason why an operation is excluded.
 */
export function reachedBy(endpoints: readonly Endpoint[], document: SpecDocument): Set<string> {
  const reached = new Set<string>();
  const unvisited = endpoints.flatMap(({ node, pathItem }) => [node, pathItem.get('parameters') ?? []].flat());
  const subtypes = unvisited.length > 0 ? subtypesByParent(document) : new Map<string, Node[]>();
  for (let node = unvisited.pop(); node; node = unvisited.pop()) {
    if (typeof node.value !== 'object' || reached.has(identityOf(node))) continue;
    reached.add(identityOf(node));
    const mapped = entriesOf(descendantOf(node, 'discriminator', 'mapping')).map(([, reference]) => reference);
    for (const reference of [childOf(node, '$ref'), ...mapped]) unvisited.push(...targetOf(reference, node, document));
    if ('discriminator' in recordOf(node)) unvisited.push(...(subtypes.get(identityOf(node)) ?? []));
    for (const child of [...itemsOf(node), ...entriesOf(node).map(([, each]) => each)]) unvisited.push(child);
  }
  return reached;
}

function subtypesByParent(document: SpecDocument): Map<string, Node[]> {
  const subtypes = new Map<string, Node[]>();
  for (const [, schema] of entriesOf(document.schemas)) {
    for (const member of itemsOf(childOf(schema, 'allOf'))) {
      for (const parent of targetOf(childOf(member, '$ref'), member, document).map(identityOf))
        subtypes.set(parent, [...(subtypes.get(parent) ?? []), schema]);
    }
  }
  return subtypes;
}

function targetOf({ value }: Node, from: Node, document: SpecDocument): Node[] {
  const target = typeof value === 'string' ? unlessBad(() => document.resolve(value, from)) : undefined;
  return target ? [target] : [];
}
