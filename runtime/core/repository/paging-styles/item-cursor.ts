import type { PagingStyle } from '../paging.js';
import { valueAt } from '../paths.js';
import { namedPlace, read, repeatsEntities } from './reading.js';

/** A field of the page's last item. */
export const itemCursor: PagingStyle = {
  isRepeat: repeatsEntities,

  next(paging, page, incomplete) {
    const last = page.items[page.items.length - 1];
    const place = namedPlace(paging, page, valueAt(last, paging.itemCursor ?? []));
    const isStuck = page.items.length > 0 && (!place || place.at === page.at);
    if (isStuck && read(page, paging.hasMore) === true) throw incomplete('the last item leads to no further page');
    return place;
  },

  startOf({ itemCursor: path = [] }, at, { items }) {
    const index = items.findIndex((item) => String(valueAt(item, path)) === String(at));
    return index < 0 ? NaN : index + 1;
  },
};
