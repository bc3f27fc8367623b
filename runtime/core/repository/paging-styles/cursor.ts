import type { Paging, PagingStyle } from '../paging.js';
import { namedPlace, placeInLink, read, repeatsEntities } from './reading.js';

/** A token from the reply. An empty page that has one is not the last. */
export const cursor: PagingStyle = {
  isRepeat: repeatsEntities,
  next: (paging, page) => namedPlace(paging, page, tokenIn(read(page, paging.nextCursor), paging)),
  startOf: (_paging, at) => Number(at),
};

/** Where a schema says only `next: string`, the server may give the next page's whole URL, as Django does. */
function tokenIn(next: unknown, paging: Paging): unknown {
  return (typeof next === 'string' && /^(https?:\/)?\//.test(next) && placeInLink(paging, next)) || next;
}
