// Where a spec shows that one entity leads to another.
import { pointerKeys } from '../../base/json.js';
import { camelCase, wordsOf } from '../../model/names.js';
import type { Link, OperationSummary } from '../../model/operation.js';

/** What a key such as `customerId` or `tag_ids` refers to. */
export interface Reference {
  /** In the singular: `customer`. */
  entity: string;
  isList: boolean;
}

export function referenceIn(key: string): Reference | undefined {
  const words = wordsOf(key).map((word) => word.toLowerCase());
  const last = words.pop();
  if (words.length === 0 || (last !== 'id' && last !== 'ids')) return undefined;
  return { entity: camelCase(words.join(' ')), isList: last === 'ids' };
}

export function pluralOf(word: string): string {
  if (/[^aeiou]y$/.test(word)) return word.replace(/y$/, 'ies');
  return /(s|x|ch|sh)$/.test(word) ? `${word}es` : `${word}s`;
}

/** The one plain way to get an entity: `getCustomer`, or `GET /customers/{id}`. With several there is no telling. */
export function getterOf(entity: string, operations: readonly OperationSummary[]): OperationSummary | undefined {
  const getters = operations.filter(({ name, route = '' }) => {
    const [, collection] = /^GET (?:\/[^/{}]+)*\/([^/{}]+)\/\{[^/{}]+\}\/?$/.exec(route) ?? [];
    if (collection === undefined) return false;
    const isNamed = [`get ${entity}`, `get ${entity} by id`].map(camelCase).includes(name);
    return isNamed || [entity, pluralOf(entity)].includes(camelCase(collection));
  });
  return getters.length === 1 ? getters[0] : undefined;
}

export function targetOf({ target }: Link, operations: readonly OperationSummary[]): OperationSummary | undefined {
  return operations.find(({ id, route }) => id === target || route === target);
}

/** `GetCustomerById` gives `customer`. */
export function fieldNameOf({ name }: Link): string {
  const words = wordsOf(name);
  const by = words.findIndex((word, index) => index > 0 && word.toLowerCase() === 'by');
  const subject = by < 0 ? words : words.slice(0, by);
  const startsWithVerb = subject.length > 1 && subject[0]?.toLowerCase() === 'get';
  return camelCase((startsWithVerb ? subject.slice(1) : subject).join(' '));
}

/** The key in `$response.body#/customerId`. Any other expression has none. */
export function bodyKeyIn(expression: unknown): string | undefined {
  const [, pointer = ''] = /^\{?\$response\.body#(\/[^/{}]+)\}?$/.exec(String(expression)) ?? [];
  return pointerKeys(pointer)[0];
}
