import { findByName } from '../paging-fields.js';
import { wholeOf } from '../fields.js';
import { OFFSET_ARGUMENTS } from './cursor.js';
import type { PaginationOf, PagingStyle } from './style.js';

/** A GraphQL connection, with its cursor in `pageInfo`. */
export const relay: PagingStyle<PaginationOf<'relay'>> = {
  guess({ args, items, owner, fields }) {
    const after = findByName(args, ['after']);
    if (!owner || !after || !['nodes', 'edges'].includes(items.word)) return undefined;
    const has = (key: string): boolean => fields.at(wholeOf(owner.shape), `pageInfo.${key}`) !== undefined;
    if (!has('endCursor') || !has('hasNextPage')) return undefined;
    return { style: 'relay', argument: after.path, connection: owner.path, items: items.path };
  },

  details({ argument, connection, hasMore }, paths) {
    const pageInfo = [...paths.inResult(connection), 'pageInfo'];
    const backwards = argument.split('.').at(-1) === 'before';
    return {
      offsetArgument: paths.besideArgument(argument, OFFSET_ARGUMENTS),
      hasMore: paths.inResult(hasMore) ?? [...pageInfo, backwards ? 'hasPreviousPage' : 'hasNextPage'],
      nextCursor: [...pageInfo, backwards ? 'startCursor' : 'endCursor'],
    };
  },
};
