import { itemsIn } from '../core/repository/lists.js';
import { type Paging, placeIn } from '../core/repository/paging.js';
import { PAGING_STYLES } from '../core/repository/paging-styles/index.js';
import { firstPageOf } from '../core/repository/paging-styles/page.js';
import { type Path, valueAt } from '../core/repository/paths.js';
import { ownValue } from '../core/values.js';
import type { Paged } from './answers.js';
import { complete, isPlainObject, placedAt } from './complete.js';
import type { Caller } from './protocol.js';

const USUAL_PAGE_SIZE = 10;
const LINK_PLACE = /[?&]mock_offset=(\d+)/;

export interface Page {
  readonly result: unknown;
  readonly headers?: Record<string, string>;
}

/** The URL without the place that the mock's own next-page links carry. */
export function withoutLinkPlace(url: string): string {
  return url.replace(LINK_PLACE, '');
}

/** The page that a call asks for: the sample, with the items and everything that leads on set to match. */
export function pageOf(caller: Caller, paging: Paging, list: Paged<unknown>, sample: unknown, url: string): Page {
  const { source, binding, operationArgs } = caller;
  const sizePath = ownValue(source.pageSizes, binding.operation.name);
  const size = Number(sizePath && valueAt(operationArgs, sizePath)) || list.pageSize || USUAL_PAGE_SIZE;
  const sampleId = valueAt(itemsIn(sample, paging.items)?.[0], ['id']);
  const all = list.$items.map((item, index) => withOwnId(item, index, sampleId));
  const total = all.length;
  const start = Math.max(0, startOf(caller, paging, all, size, url));
  const end = start < total ? Math.min(start + size, total) : total;
  const hasMore = end < total;
  const link = `${withoutLinkPlace(url)}${withoutLinkPlace(url).includes('?') ? '&' : '?'}mock_offset=${end}`;

  const accepts = (result: unknown): boolean => source.protocol.accepts(binding.operation, result);
  let page = sample;
  /** Schemas differ in how they say a count or an end, so the first form that this one allows is taken. */
  const set = (path: Path | undefined, ...forms: unknown[]): void => {
    const pages = path ? forms.map((form) => placedAt(page, path, form)) : [];
    page = pages.find(accepts) ?? pages[0] ?? page;
  };
  const setCount = (path: Path | undefined, count: number): void => set(path, count, String(count));
  set(paging.hasMore, hasMore);
  setCount(paging.total, total);
  setCount(paging.totalPages, Math.ceil(total / size));
  setCount(paging.currentPage, firstPageOf(paging) + Math.floor(start / size));
  set(paging.nextCursor, ...(hasMore ? [String(end), end] : [null, undefined, '', end]));
  set(paging.nextUrl, ...(hasMore ? [link] : [null, undefined, '']));

  const items = all.slice(start < total ? start : total, end);
  const withItems = listPaths(paging, sample).reduce((built, path) => {
    return placedAt(
      built,
      path,
      path[path.length - 1] === 'edges' ? edgesOf(items, start, valueAt(sample, [...path, '0'])) : items,
    );
  }, page);
  const result = complete(withItems, sample, accepts(withItems));
  return hasMore && !paging.argument ? { result, headers: { link: `<${link}>; rel="next"` } } : { result };
}

/** Items that all took the sample's id would be one to a cache. Counting on from it keeps its format. */
function withOwnId(item: unknown, index: number, sampleId: unknown): unknown {
  if (!isPlainObject(item) || 'id' in item) return item;
  if (typeof sampleId === 'number') return { ...item, id: sampleId + index };
  const counted = (digits: string): string => String(Number(digits) + index).padStart(digits.length, '0');
  return typeof sampleId === 'string' ? { ...item, id: sampleId.replace(/\d{0,9}$/, counted) } : item;
}

/** NaN for a cursor that the mock did not give out, which leads to an empty page. */
function startOf({ args }: Caller, paging: Paging, items: readonly unknown[], pageSize: number, url: string): number {
  const place = paging.argument ? placeIn(paging, args) : LINK_PLACE.exec(url)?.[1];
  if (place !== undefined && place !== '') {
    return PAGING_STYLES[paging.style].startOf(paging, place, { items, pageSize });
  }
  // APIs that page by link mostly take a page number as well.
  return paging.argument ? 0 : (Number(valueAt(args, ['page']) ?? 1) - 1) * pageSize || 0;
}

/** A Relay connection may hold its items twice, as nodes and as edges. */
function listPaths({ style, items }: Paging, sample: unknown): Path[] {
  if (style !== 'relay') return [items];
  const both = ['nodes', 'edges'].map((key) => [...items.slice(0, -1), key]);
  const present = both.filter((path) => Array.isArray(valueAt(sample, path)));
  return present.length > 0 ? present : [items];
}

function edgesOf(items: readonly unknown[], start: number, sampleEdge: unknown): unknown[] {
  const hasCursor = isPlainObject(sampleEdge) && 'cursor' in sampleEdge;
  return items.map((node, index) => (hasCursor ? { cursor: String(start + index + 1), node } : { node }));
}
