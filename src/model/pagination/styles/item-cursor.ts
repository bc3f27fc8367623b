import { findByName } from '../paging-fields.js';
import { resultWordsOf, words } from '../vocabulary.js';
import type { PaginationOf, PagingStyle } from './style.js';

const ARGUMENTS = words('startingafter startafter afterid after');

/** A field of the page's last item, as in Stripe's `starting_after`. */
export const itemCursor: PagingStyle<PaginationOf<'item-cursor'>> = {
  guess({ args, items, fields, metadata, conventions }) {
    const argument = findByName(args, ARGUMENTS);
    const item = fields.itemOf(items);
    const key = item && findByName(fields.inside(item), argument?.word === 'after' ? ['cursor', 'id'] : ['id']);
    if (!argument || !key) return undefined;
    // A bare `after` is often a date, unless the result says that it has more.
    const saysMore = findByName(metadata, resultWordsOf(conventions).hasMore) !== undefined;
    if (argument.word === 'after' && key.word === 'id' && !saysMore) return undefined;
    return { style: 'item-cursor', argument: argument.path, itemCursor: key.path, items: items.path };
  },

  details: (pagination, paths) => ({ itemCursor: paths.inItem(pagination.itemCursor) }),
};
