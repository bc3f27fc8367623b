import type { PagingStyle } from '../paging.js';
import { linksOf, namedPlace, read, repeatsEntities } from './reading.js';

/** The next page's URL, in the reply or in its `Link` header. An empty page that has one is not the last. */
export const link: PagingStyle = {
  isRepeat: repeatsEntities,

  next(paging, page) {
    const url = paging.nextUrl ? read(page, paging.nextUrl) : linksOf(page).get('next');
    return namedPlace(paging, page, url);
  },

  startOf: (_paging, at) => Number(at),
};
