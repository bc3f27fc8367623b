import type { OperationSummary } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { tagsOf } from '../naming/groups.js';
import { childOf, entriesOf, flagOf } from '../node.js';
import type { Endpoint } from './endpoints.js';

/** What the patterns of `select`, `exclude` and `reads` see of an endpoint. */
export function facetsOf(endpoint: Endpoint): OperationSummary['facets'] {
  const { node, path, pathItem } = endpoint;
  const fields = new Map([...pathItem, ...entriesOf(node)]);
  return {
    tag: tagsOf(endpoint),
    path: [path],
    is: flagOf(childOf(node, 'deprecated')) ? ['deprecated'] : [],
    extension: [...fields].flatMap(([key, value]) => (key.startsWith('x-') ? spellingsOf(key, value) : [])),
  };
}

/** `x-internal` unless it is switched off, and `x-audience=staff` for each plain value. */
function spellingsOf(key: string, node: Node): string[] {
  const isSet = node.value !== null && flagOf(node) !== false;
  const values = [node.value].flat().filter((value) => typeof value !== 'object');
  return [...(isSet ? [key] : []), ...values.map((value) => `${key}=${String(value)}`)];
}
