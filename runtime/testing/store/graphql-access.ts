import type { Paging } from '../../core/repository/paging.js';
import { valueAt } from '../../core/repository/paths.js';
import type { GraphqlOperation } from '../../graphql/operation.js';
import { type Access, entityIn, listIn, stemOf, wordsOf } from './access.js';

const VERBS: readonly [Access['action'], RegExp][] = [
  ['create', /^(create|add|insert|register)$/],
  ['update', /^(update|edit|patch)$/],
  ['delete', /^(delete|remove|destroy)$/],
];
/** As in `updateOrderById` and `insert_orders_one`. */
const FILLERS = /^(one|by|id|pk)$/;

/** A query is told by the type of its result, and a mutation by its name: `createOrder` or `orderCreate`. */
export function graphqlAccess(operation: GraphqlOperation, sample: unknown, paging?: Paging): Access | undefined {
  if (operation.rootKey === undefined) return undefined;
  const list = operation.kind === 'read' ? listIn(sample, paging) : undefined;
  const place = list ?? entityIn(sample);
  const type = place?.entityPath && valueAt(sample, [...place.entityPath, '__typename']);
  const on = (noun: string, action: Access['action']): Access => ({
    action,
    collection: stemOf(noun),
    noun,
    parents: [],
    input: [],
    ...place,
  });
  if (operation.kind === 'read') return typeof type === 'string' ? on(type, list ? 'list' : 'get') : undefined;

  const words = wordsOf(operation.rootKey).filter((word) => !FILLERS.test(word));
  const [action, verb] = VERBS.find(([, pattern]) => words.some((word) => pattern.test(word))) ?? [];
  const noun = words.filter((word) => !verb?.test(word)).join(' ');
  if (typeof type !== 'string' || /(Payload|Result|Response)$/.test(type)) return action && on(noun, action);
  if (action && stemOf(noun) === stemOf(type)) return on(type, action);
  // `closeOrder` has to give the order that it was asked about, or a cache would take the sample for one.
  return stemOf(noun).includes(stemOf(type)) ? on(type, 'update') : undefined;
}
