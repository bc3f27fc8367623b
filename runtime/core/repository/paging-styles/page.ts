import type { Paging, PagingStyle, SentPage } from '../paging.js';
import {
  announcesMore,
  asCounter,
  idOf,
  linksOf,
  placeInLink,
  read,
  readCount,
  repeatsNumberedPage,
} from './reading.js';

/** How the server numbers its pages, as far as the replies have shown. */
interface Numbering {
  readonly firstPage: number;
  /** Set where the caller asked for a later page, so that the items seen do not add up to the total. */
  readonly beganLater?: boolean;
  /** By which page 1 is known for the first again, while the first is taken to be 0. */
  readonly firstId?: string | undefined;
  /** The number of items on the first page, where it is only assumed that this was page 1. */
  readonly assumedFirstSize?: number | undefined;
}

type NumberedPage = SentPage<Numbering>;

/** The number of the page. Servers count from 0 or from 1, and their schemas seldom say which. */
export const page: PagingStyle<Numbering> = {
  countsItems: true,
  isRepeat: (paging, sent) => isFirstPageAgain(sent) || repeatsNumberedPage(paging, sent),

  next(paging, sent, incomplete) {
    if (isFirstPageAgain(sent)) return { at: asCounter(paging, 2), notes: { firstPage: 1 } };
    const numbering = sent.notes ?? numberingOf(paging, sent);
    const number = Number(sent.at ?? numbering.firstPage);
    const isRepeat = repeatsNumberedPage(paging, sent);
    const hasMore = hasPageAfter(paging, sent, number - numbering.firstPage, isRepeat);
    if (isRepeat && hasMore) throw incomplete('the server gives the same items for every page number');
    const goesOn = !isRepeat && (hasMore ?? sent.items.length > 0);
    if (goesOn) return { at: asCounter(paging, number + 1), notes: numbering };
    if (lacksSecondPage(paging, sent)) {
      throw incomplete('a page is missing, as when the first is page 0 ("firstPage": 0)');
    }
    return undefined;
  },

  startOf: (paging, at, { pageSize }) => (Number(at) - firstPageOf(paging)) * pageSize,
};

/** The number of the first page, before any reply. */
export function firstPageOf({ firstPage }: Paging): number {
  return typeof firstPage === 'number' ? firstPage : 1;
}

/** In doubt it is the lower number: a page that comes twice can be noticed, and one that is skipped cannot. */
function numberingOf(paging: Paging, sent: NumberedPage): Numbering {
  const stated = typeof paging.firstPage === 'number' ? paging.firstPage : undefined;
  const reported = readCount(sent, paging.currentPage);
  const firstId = idOf(sent.items[0]);
  if (sent.at !== undefined) {
    // Spring can be set to take pages from 1, and still reports them from 0.
    const isShifted = stated === 0 && reported === Number(sent.at) - 1;
    const firstPage = isShifted ? 1 : Math.min(firstPageOf(paging), Number(sent.at));
    return { firstPage, firstId, beganLater: Number(sent.at) > firstPage };
  }
  const linked = placeInLink(paging, String(read(sent, paging.nextUrl) ?? linksOf(sent).get('next')));
  if (linked === '2') return { firstPage: 1 };
  if (linked === '1' || paging.firstPage === 'probe' || stated === 0 || reported === 0) {
    return { firstPage: 0, firstId };
  }
  return { firstPage: stated ?? 1, assumedFirstSize: stated === undefined ? sent.items.length : undefined };
}

function isFirstPageAgain({ at, notes, items, hasSameItems }: NumberedPage): boolean {
  if (notes?.firstPage !== 0 || Number(at) !== 1 || items.length === 0) return false;
  return hasSameItems || (notes.firstId !== undefined && items.some((item) => idOf(item) === notes.firstId));
}

/** Undefined where the reply does not tell. */
function hasPageAfter(paging: Paging, sent: NumberedPage, index: number, isRepeat: boolean): boolean | undefined {
  if (read(sent, paging.hasMore) === false) return false;
  const [total, totalPages] = [readCount(sent, paging.total), readCount(sent, paging.totalPages)];
  if (total !== undefined && sent.seen + (isRepeat ? 0 : sent.items.length) >= total) return false;
  if (totalPages !== undefined) return index + (isRepeat ? 0 : 1) < totalPages;
  const isShortOfTotal =
    total !== undefined && sent.items.length > 0 && !(sent.notes ?? numberingOf(paging, sent)).beganLater;
  return isShortOfTotal || announcesMore(paging, sent);
}

/** Whether the list ends exactly one page short of its totals, as it does where page 1 was the second. */
function lacksSecondPage(paging: Paging, sent: NumberedPage): boolean {
  const size = sent.notes?.assumedFirstSize;
  if (!size) return false;
  const total = readCount(sent, paging.total);
  if (total !== undefined) {
    return total > size && total - sent.seen - sent.items.length === Math.min(size, total - size);
  }
  const pagesRead = Number(sent.at) - (sent.items.length > 0 ? 0 : 1);
  return readCount(sent, paging.totalPages) === pagesRead + 1;
}
