import { findByName, nextUrlOf } from '../paging-fields.js';
import { SIZE_ARGUMENTS } from '../vocabulary.js';
import { CURSOR_ARGUMENTS } from './cursor.js';
import type { PaginationOf, PagingStyle } from './style.js';

/** The next page's URL, in the `Link` header or in the reply. */
export const link: PagingStyle<PaginationOf<'link'>> = {
  guess({ operation, items, args }) {
    // An entity that happens to hold one list may have a Link header for other reasons.
    const isPage = items.depth === 0 || findByName(args, [...SIZE_ARGUMENTS, ...CURSOR_ARGUMENTS]) !== undefined;
    // GitHub declares no header where it pages by cursor, but says so of the cursor.
    const isMentioned = /\blink`? header/i.test(findByName(args, CURSOR_ARGUMENTS)?.shape.description ?? '');
    const isUsed = (operation.linkHeader && isPage) || (isMentioned && operation.protocol === 'http');
    return isUsed ? { style: 'link', items: items.path } : undefined;
  },

  lastResort(pagingFields) {
    const nextUrl = nextUrlOf(pagingFields);
    return nextUrl && { style: 'link', nextUrl: nextUrl.path, items: pagingFields.items.path };
  },

  details: ({ nextUrl }, paths) => ({ nextUrl: paths.inResult(nextUrl) }),
};
