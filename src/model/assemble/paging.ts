import type { ArgumentTemplate, Binding, Paging } from '../operation.js';
import { alternativesOf, childrenByKey, followPath, startsWith } from '../shape-paths.js';
import type { Definitions, Shape } from '../shape.js';

/** Undefined also where the binding hides the paging argument or the items from the method. */
export function pagingOf({ operation, args, result = [] }: Binding, definitions: Definitions): Paging | undefined {
  const { pagination } = operation;
  if (!pagination) return undefined;
  const keysIn = (shapes: Shape[], path: string): string[] => {
    const { keys, rest } = followPath(path, shapes, definitions);
    return [...keys, ...rest];
  };
  const results = operation.results.filter((shape) => shape !== undefined);
  const inResult = (path: string | undefined): string[] | undefined =>
    path === undefined ? undefined : keysIn(results, path);

  const paging: Paging = { style: pagination.style, items: keysIn(results, pagination.items) };
  if (!startsWith(paging.items, result)) return undefined;
  if (pagination.style !== 'link') {
    const { keys, rest, shapes } = followPath(pagination.argument, operation.args ? [operation.args] : [], definitions);
    paging.argument = methodArgument([...keys, ...rest], args);
    if (!paging.argument) return undefined;
    if (pagination.style === 'offset' || pagination.style === 'page')
      paging.countsAs = counterType(shapes, definitions);
  }
  paging.hasMore = inResult(pagination.hasMore);

  switch (pagination.style) {
    case 'cursor':
      return { ...paging, nextCursor: inResult(pagination.nextCursor) };
    case 'item-cursor': {
      const lists = followPath(pagination.items, results, definitions).shapes;
      return { ...paging, itemCursor: keysIn(childrenByKey(lists, definitions).get('0') ?? [], pagination.itemCursor) };
    }
    case 'offset':
      return { ...paging, total: inResult(pagination.total) };
    case 'page': {
      const { firstPage, total, totalPages } = pagination;
      return { ...paging, firstPage, total: inResult(total), totalPages: inResult(totalPages) };
    }
    case 'link':
      return { ...paging, nextUrl: inResult(pagination.nextUrl) };
    case 'relay': {
      const pageInfo = [...keysIn(results, pagination.connection), 'pageInfo'];
      const backwards = pagination.argument.split('.').at(-1) === 'before';
      return {
        ...paging,
        hasMore: paging.hasMore ?? [...pageInfo, backwards ? 'hasPreviousPage' : 'hasNextPage'],
        nextCursor: [...pageInfo, backwards ? 'startCursor' : 'endCursor'],
      };
    }
  }
}

function methodArgument(keys: string[], template: ArgumentTemplate | undefined): string[] | undefined {
  if (!template) return keys;
  const move = template.filter((step) => 'from' in step).find(({ to }) => startsWith(keys, to));
  return move && [...move.from, ...keys.slice(move.to.length)];
}

function counterType(shapes: Shape[], definitions: Definitions): Paging['countsAs'] {
  const kinds = alternativesOf(shapes, definitions).map(({ kind }) => kind);
  if (kinds.includes('integer') || kinds.includes('number')) return undefined;
  return kinds.find((kind) => kind === 'string' || kind === 'bigint');
}
