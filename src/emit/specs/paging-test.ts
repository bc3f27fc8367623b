import { isRecord, recordOrEmpty } from '../../base/json.js';
import { withValue } from '../../model/apply-template.js';
import type { Paging } from '../../model/operation.js';
import { sampleCode } from '../code/sample-code.js';
import type { Case } from './cases.js';
import { TEST_URL } from './expected-request.js';
import type { Test } from './spec-file.js';

const NEXT_CURSOR = 'second-page';
const NEXT_LINK = `${TEST_URL}/second-page`;
/** The ids of the items on each page. */
const PAGES = [[1, 2], [3]];
const TOTAL = PAGES.flat().length;

/** Iterates over a list of two pages. The replies hold only what paging reads, so they are not validated. */
export function pagingTest({ binding, args, replyWith, requestFor }: Case): Test | undefined {
  const { paging, operation } = binding;
  if (!paging || !replyWith) return undefined;
  const { argument, aliasArgument, offsetArgument } = paging;
  const isInPath = (name: string | undefined): boolean =>
    operation.protocol === 'http' && operation.parameters.some((each) => each.in === 'path' && each.argument === name);
  if (isInPath(operation.pagination && 'argument' in operation.pagination ? operation.pagination.argument : undefined))
    return undefined;

  const first = [argument, aliasArgument, offsetArgument].reduce<unknown>(without, args.given);
  const second = argument ? requestFor(withValue(first, argument, argumentForSecondPage(paging))) : { url: NEXT_LINK };
  // Where no reply says that it is the last, only an empty page ends a list.
  const pages = marksLastPage(paging) ? PAGES : [...PAGES, []];
  const replies = pages.map((ids, index) => {
    const isLinkInHeader = paging.style === 'link' && !paging.nextUrl && index === 0;
    const headers = isLinkInHeader ? { link: `<${NEXT_LINK}>; rel="next"` } : undefined;
    return { ...replyWith(pageOf(paging, ids, index)), headers };
  });
  const expected = { sent: pages.map((_, index) => (index === 1 ? second : {})), result: TOTAL };
  return {
    title: 'gives the items of every page',
    statements: [
      `const pages = ${sampleCode(replies)};`,
      `expect(await call.countItems(${sampleCode(first)}, pages)).toMatchObject(${sampleCode(expected)});`,
    ],
  };
}

function without(object: unknown, [key, ...rest]: string[] = []): unknown {
  if (key === undefined || !isRecord(object) || !Object.hasOwn(object, key)) return object;
  const { [key]: inner, ...others } = object;
  return rest.length === 0 ? others : { ...object, [key]: without(inner, rest) };
}

function firstPageOf({ firstPage = 1 }: Paging): number {
  return firstPage === 'probe' ? 0 : firstPage;
}

function argumentForSecondPage(paging: Paging): unknown {
  if (paging.nextCursor || paging.itemCursor) return NEXT_CURSOR;
  const count = paging.style === 'offset' ? (PAGES[0]?.length ?? 0) : firstPageOf(paging) + 1;
  if (paging.countsAs === 'string') return String(count);
  return paging.countsAs === 'bigint' ? BigInt(count) : count;
}

function marksLastPage({ style, hasMore, nextCursor, nextUrl, total, totalPages }: Paging): boolean {
  return style === 'link' || Boolean(hasMore ?? nextCursor ?? nextUrl ?? total ?? totalPages);
}

function pageOf(paging: Paging, ids: number[], index: number): unknown {
  const isFirst = index === 0;
  const items = ids.map((id) => {
    const cursor = id === PAGES[0]?.at(-1) ? NEXT_CURSOR : `item-${id}`;
    const item = paging.itemCursor ? withValue({ id }, paging.itemCursor, cursor) : { id };
    return paging.items.at(-1) === 'edges' ? { node: item, ...(paging.itemCursor && recordOrEmpty(item)) } : item;
  });
  // Relay's last page has a cursor too, so the flag has to end the list.
  const lastCursor = paging.hasMore ? 'end' : null;
  const parts: [string[] | undefined, unknown][] = [
    [paging.items, items],
    [paging.hasMore, isFirst],
    [paging.nextCursor, isFirst ? NEXT_CURSOR : lastCursor],
    [paging.nextUrl, isFirst ? NEXT_LINK : null],
    [paging.total, TOTAL],
    [paging.totalPages, PAGES.length],
    [paging.currentPage, firstPageOf(paging) + index],
  ];
  return parts.reduce<unknown>((page, [path, value]) => (path ? withValue(page, path, value) : page), {});
}
