import type { PagingStyle } from '../paging.js';
import { namedPlace, read, repeatsEntities } from './reading.js';

/** A token from the reply. An empty page that has one is not the last. */
export const cursor: PagingStyle = {
  isRepeat: repeatsEntities,
  next: (paging, page) => namedPlace(paging, page, read(page, paging.nextCursor)),
  startOf: (_paging, at) => Number(at),
};
