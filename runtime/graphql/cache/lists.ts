// Joins the pages of a field into one list for each set of its other arguments. The stored value keeps the field's own
// shape, so `cache.modify` works on it as on any other.
import type { FieldPolicy } from '@apollo/client';
import { valueAt, withValueAt } from '../../core/repository/paths.js';
import { fingerprintOf } from '../values.js';
import { type Paging, StoredList } from './stored-list.js';

export type ListPolicy = Paging | { readonly style: 'relay' };

/** A variable that asks for one page as it came, stored apart from the joined list. No real variable has this name. */
export const EXACT_PAGE = '$exactPage';

const FORWARDS: Paging = {
  style: 'cursor',
  lists: [['edges'], ['nodes']],
  argument: ['after'],
  sizeArgument: ['first'],
  hasMore: ['pageInfo', 'hasNextPage'],
  nextCursor: ['pageInfo', 'endCursor'],
  itemCursor: ['cursor'],
  ofFirstPage: [
    ['pageInfo', 'hasPreviousPage'],
    ['pageInfo', 'startCursor'],
  ],
};

const BACKWARDS: Paging = {
  style: 'cursor',
  lists: [['edges'], ['nodes']],
  argument: ['before'],
  sizeArgument: ['last'],
  hasMore: ['pageInfo', 'hasPreviousPage'],
  nextCursor: ['pageInfo', 'startCursor'],
  itemCursor: ['cursor'],
  ofFirstPage: [
    ['pageInfo', 'hasNextPage'],
    ['pageInfo', 'endCursor'],
  ],
  backwards: true,
};

type Arguments = Record<string, unknown> | null;

export function listFieldPolicy(policy: ListPolicy): FieldPolicy {
  const pagingFor = (args: Arguments, variables: Arguments | undefined): Paging | undefined => {
    if (variables?.[EXACT_PAGE]) return undefined;
    if (policy.style !== 'relay') return policy;
    return (args?.['last'] ?? undefined) === undefined ? FORWARDS : BACKWARDS;
  };
  return {
    keyArgs(args, { variables }) {
      const paging = pagingFor(args, variables);
      return paging
        ? `${paging.backwards ? 'last' : ''}${fingerprintOf(filterOf(paging, args))}`
        : `page${fingerprintOf(args)}`;
    },
    merge(existing: unknown, incoming: unknown, options) {
      const paging = pagingFor(options.args, options.variables);
      return paging ? new StoredList(paging, existing, options).withPage(incoming) : incoming;
    },
    read(existing: unknown, options) {
      const paging = pagingFor(options.args, options.variables);
      return paging ? new StoredList(paging, existing, options).read() : existing;
    },
  };
}

/** Page numbers mean nothing across page sizes, so there the size is part of the key. */
function filterOf({ style, argument, sizeArgument, defaultSize }: Paging, args: Arguments): unknown {
  const filter = withValueAt(args ?? {}, argument, undefined);
  if (!sizeArgument) return filter;
  return withValueAt(filter, sizeArgument, style === 'page' ? (valueAt(args, sizeArgument) ?? defaultSize) : undefined);
}
