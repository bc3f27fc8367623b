import type { Paging, PagingStyle } from '../paging.js';
import { cursor } from './cursor.js';
import { itemCursor } from './item-cursor.js';
import { link } from './link.js';
import { offset } from './offset.js';
import { page } from './page.js';

/** A Relay connection is a cursor in a fixed place. */
export const PAGING_STYLES: Record<Paging['style'], PagingStyle> = {
  cursor,
  relay: cursor,
  'item-cursor': itemCursor,
  offset,
  page,
  link,
};
