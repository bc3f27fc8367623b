import { isCount, findByName, nextUrlBesideCounter, positionAmong } from '../paging-fields.js';
import { SIZE_ARGUMENTS, words } from '../vocabulary.js';
import type { PaginationOf, PagingStyle } from './style.js';

const ARGUMENTS = words('offset pageoffset skip startat start');

/** The number of items before the page. */
export const offset: PagingStyle<PaginationOf<'offset'>> = {
  guess(pagingFields) {
    const { args, items, total, fields } = pagingFields;
    const position = positionAmong(ARGUMENTS, pagingFields);
    // A `start` without a size is as likely a time.
    if (!position || (position.word.startsWith('start') && !findByName(args, SIZE_ARGUMENTS))) return undefined;
    // LoopBack's filter takes `offset` as another name for `skip`, and prefers `skip`.
    const skip = args.find(
      (each) => position.path === 'filter.offset' && each.path === 'filter.skip' && isCount(each, fields),
    );
    return {
      style: 'offset',
      argument: (skip ?? position).path,
      aliasArgument: skip && position.path,
      items: items.path,
      total: total?.path,
      nextUrl: nextUrlBesideCounter(pagingFields)?.path,
    };
  },

  details: ({ argument, aliasArgument, total, nextUrl }, paths) => ({
    aliasArgument: paths.inArguments(aliasArgument),
    countsAs: paths.counterType(argument),
    total: paths.inResult(total),
    nextUrl: paths.inResult(nextUrl),
  }),
};
