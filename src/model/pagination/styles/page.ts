import { type PagingFields, isCount, findByName, nextUrlBesideCounter, positionAmong } from '../paging-fields.js';
import type { Field } from '../fields.js';
import { words } from '../vocabulary.js';
import type { PaginationOf, PagingStyle } from './style.js';

const ARGUMENTS = words('page pagenumber pagenum pageno pageindex currentpage');
const CURRENT_PAGE = words('currentpage pagenumber pagenum pageno pageindex page number');
const TOTAL_PAGES = words('totalpages pagecount pagescount numpages lastpage pages');

/** The number of the page. */
export const page: PagingStyle<PaginationOf<'page'>> = {
  guess(pagingFields) {
    const { args, metadata, items, total, fields, conventions, operation } = pagingFields;
    const argument = positionAmong(ARGUMENTS, pagingFields) ?? args.find(({ path }) => path === 'page.number');
    if (!argument) return undefined;
    const totalPages = findByName(metadata, TOTAL_PAGES, (field) => isCount(field, fields));
    const currentPage = findByName(
      metadata,
      CURRENT_PAGE,
      (field) => isCount(field, fields) && isAboutPages(field, pagingFields),
    );
    const nextUrl = nextUrlBesideCounter(pagingFields);
    const firstPage = firstPageOf(argument, currentPage, pagingFields);
    const isFirstPageUnknown = firstPage === undefined && !(currentPage ?? nextUrl ?? total ?? totalPages);
    return {
      style: 'page',
      argument: argument.path,
      // Probing costs one request; assuming 1 would lose a page without a sign where the first is 0.
      firstPage: isFirstPageUnknown && conventions.widerPaging && operation.protocol === 'http' ? 'probe' : firstPage,
      items: items.path,
      total: total?.path,
      totalPages: totalPages?.path,
      currentPage: currentPage?.path,
      nextUrl: nextUrl?.path,
    };
  },

  details: ({ argument, firstPage, total, totalPages, currentPage, nextUrl }, paths) => ({
    countsAs: paths.counterType(argument),
    firstPage,
    total: paths.inResult(total),
    totalPages: paths.inResult(totalPages),
    currentPage: paths.inResult(currentPage),
    nextUrl: paths.inResult(nextUrl),
  }),
};

/** A bare `number` is the page's only in Spring's pages and slices. */
function isAboutPages({ word }: Field, { metadata }: PagingFields): boolean {
  return word !== 'number' || findByName(metadata, ['totalelements', 'numberofelements']) !== undefined;
}

/** Undefined where the schema does not tell. */
function firstPageOf(
  argument: Field,
  currentPage: Field | undefined,
  { fields, total }: PagingFields,
): number | undefined {
  const parts = fields.parts(argument.shape);
  const stated = [
    ...parts.map((part) => part.default),
    ...parts.map((part) => ('minimum' in part ? part.minimum : undefined)),
  ];
  const isSpringPage = currentPage ? currentPage.word === 'number' : total?.word === 'totalelements';
  const isZeroBased = argument.word === 'pageindex' || isSpringPage;
  return stated.find((value) => value === 0 || value === 1) ?? (isZeroBased ? 0 : undefined);
}
