import type { PagingStyle } from '../paging.js';
import { announcesMore, asCounter, read, readCount, repeatsNumberedPage } from './reading.js';

/** The number of items before the page. A short page is not the last, because servers cap the size. */
export const offset: PagingStyle = {
  countsItems: true,
  isRepeat: repeatsNumberedPage,

  next(paging, page, incomplete) {
    if (page.items.length === 0 || read(page, paging.hasMore) === false) return undefined;
    const isRepeat = repeatsNumberedPage(paging, page);
    const next = Number(page.at ?? 0) + (isRepeat ? 0 : page.items.length);
    const total = readCount(page, paging.total);
    const hasMore = total === undefined ? announcesMore(paging, page) : next < total;
    if (isRepeat && hasMore) throw incomplete('the server gives the same items at every offset');
    return isRepeat || hasMore === false ? undefined : { at: asCounter(paging, next) };
  },

  startOf: (_paging, at) => Number(at),
};
