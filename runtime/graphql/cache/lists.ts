// A field with pages is stored in two ways. Repositories and their watchers have each page under its exact arguments.
// Apollo's own hooks, whose `fetchMore` needs it, have one list for each set of the other arguments. Both keep the
// field's own shape, so `cache.modify` works on them as on any other.
import type { FieldPolicy } from '@apollo/client';
import { valueAt, withValueAt } from '../../core/repository/paths.js';
import { isPresent } from '../../core/values.js';
import { literalValue } from '../syntax.js';
import { fingerprintOf } from '../values.js';
import { mergePage, withoutEvicted } from './items.js';
import { type Paging, StoredList } from './stored-list.js';
import { ISOLATED } from './stored-query.js';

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
    return isPresent(args?.['last']) ? BACKWARDS : FORWARDS;
  };
  return {
    keyArgs(args, { variables, field }) {
      const paging = pagingFor(args, variables);
      const isolation = field?.directives?.find(({ name }) => name.value === ISOLATED)?.arguments ?? [];
      const owner = isolation.map(({ value }) => fingerprintOf(literalValue(value, variables))).join();
      return paging
        ? `${paging.backwards ? 'last' : ''}${fingerprintOf(filterOf(paging, args))}${owner}`
        : `page${fingerprintOf(args)}${owner}`;
    },
    merge(existing: unknown, incoming: unknown, options) {
      const paging = pagingFor(options.args, options.variables);
      return paging ? new StoredList(paging, existing, options).withPage(incoming) : mergePage(existing, incoming);
    },
    read(existing: unknown, options) {
      const paging = pagingFor(options.args, options.variables);
      if (paging) return new StoredList(paging, existing, options).read();
      return withoutEvicted(existing, (policy.style === 'relay' ? FORWARDS : policy).lists, options.canRead);
    },
  };
}

/** Page numbers mean nothing across page sizes, so there the size is part of the key. */
function filterOf({ style, argument, sizeArgument, defaultSize }: Paging, args: Arguments): unknown {
  const filter = withValueAt(args ?? {}, argument, undefined);
  if (!sizeArgument) return filter;
  return withValueAt(filter, sizeArgument, style === 'page' ? (valueAt(args, sizeArgument) ?? defaultSize) : undefined);
}
