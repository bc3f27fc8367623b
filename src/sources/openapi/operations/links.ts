import { unlessBad } from '../../../base/diagnostic.js';
import { pointerKeys } from '../../../base/json.js';
import type { Link } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, recordOf, textOf } from '../node.js';
import type { OperationScope } from './operation-scope.js';

/** Only a BFF's joins use them, so one that cannot be read stops nothing. */
export function readLinks({ endpoint, reader }: OperationScope): Link[] | undefined {
  const links = entriesOf(reader.child(endpoint.node, 'responses'))
    .filter(([status]) => status.startsWith('2'))
    .flatMap(([, response]) => entriesOf(childOf(reader.follow(response), 'links')))
    .flatMap(([name, written]): Link[] => {
      const node = unlessBad(() => reader.follow(written));
      const target = node && targetOf(node);
      return node && target ? [{ name, target, parameters: recordOf(childOf(node, 'parameters')) }] : [];
    });
  return links.length > 0 ? links : undefined;
}

function targetOf(link: Node): string | undefined {
  const reference = textOf(childOf(link, 'operationRef'));
  if (!reference?.startsWith('#/paths/')) return textOf(childOf(link, 'operationId')) ?? reference;
  const [, path, method = ''] = pointerKeys(reference.slice(1).replace(/%7B/gi, '{').replace(/%7D/gi, '}'));
  return `${method.toUpperCase()} ${path}`;
}
