import type { PaginationConfig } from '../../../config/config.js';
import { cursor } from './cursor.js';
import { itemCursor } from './item-cursor.js';
import { link } from './link.js';
import { offset } from './offset.js';
import { page } from './page.js';
import { relay } from './relay.js';
import type { PagingStyle } from './style.js';

/** In the order in which they are tried, the surest first. */
export const PAGING_STYLES: Record<PaginationConfig['style'], PagingStyle> = {
  relay,
  link,
  cursor,
  'item-cursor': itemCursor,
  offset,
  page,
};
