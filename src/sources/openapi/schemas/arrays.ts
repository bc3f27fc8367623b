import type { ArrayShape, Rule } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { compact, countUnder, minCountUnder } from './keyword-values.js';
import { listedUnder } from './schema-graph.js';
import type { Scope, SubschemaReader } from './subschema-reader.js';
import { readUnevaluated } from './unevaluated.js';

/** The keywords for the leading items and for the rest. Older drafts write a tuple as a list under `items`. */
function itemKeywords(node: Node): { leading: string; rest: string } {
  return Array.isArray(recordOf(node)['items'])
    ? { leading: 'items', rest: 'additionalItems' }
    : { leading: 'prefixItems', rest: 'items' };
}

export function readArray(node: Node, scope: Scope, reader: SubschemaReader): ArrayShape {
  const { graph } = reader;
  const { leading, rest } = itemKeywords(node);
  const prefixItems = listedUnder(node, leading).map((item) => reader.readMember(item, scope));
  const rules = [...readContains(node, scope, reader), ...readUnevaluated('unevaluatedItems', node, scope, reader)];
  return compact<ArrayShape>({
    kind: 'array',
    items: reader.readMember(childOf(node, rest), scope),
    prefixItems: prefixItems.length > 0 ? prefixItems : undefined,
    minItems: minCountUnder(node, 'minItems', graph),
    maxItems: countUnder(node, 'maxItems', graph),
    uniqueItems: recordOf(node)['uniqueItems'] === true || undefined,
    rules: rules.length > 0 ? rules : undefined,
  });
}

function readContains(node: Node, scope: Scope, reader: SubschemaReader): Rule[] {
  if (recordOf(node)['contains'] === undefined) return [];
  const shape = reader.readMember(childOf(node, 'contains'), scope);
  const min = countUnder(node, 'minContains', reader.graph) ?? 1;
  return [compact<Rule>({ kind: 'contains', shape, min, max: countUnder(node, 'maxContains', reader.graph) })];
}
