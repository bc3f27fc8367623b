// The pages that a watcher has loaded, as one reply.
import { asText, isRecord } from '../values.js';
import { type Paging, sentItems } from './paging.js';
import { type Path, valueAt, withValueAt } from './paths.js';

/** Gives the id under which a cache holds an item; undefined where it has none. */
export type Identify = (item: unknown) => string | undefined;

/** How the rows of a page have changed. */
export type RowChange = 'none' | 'added' | 'removed' | 'replaced';

/** What only the first page of a connection can tell. */
const OF_FIRST_PAGE: readonly Path[] = [
  ['pageInfo', 'hasPreviousPage'],
  ['pageInfo', 'startCursor'],
];

/** The last page's reply, with the items of all. Where there is a cache, no entity appears twice. */
export function joinPages(paging: Paging, replies: readonly unknown[], identify?: Identify): unknown {
  const [first] = replies;
  let joined = replies[replies.length - 1];
  if (replies.length === 1) return joined;
  const connection = paging.style === 'relay' ? paging.items.slice(0, -1) : undefined;
  const lists = connection ? ['edges', 'nodes'].map((key) => [...connection, key]) : [paging.items];
  for (const items of lists.filter((path) => replies.some((reply) => Array.isArray(valueAt(reply, path))))) {
    const pages = replies.map((reply) => sentItems({ ...paging, items }, reply));
    joined = withValueAt(joined, items, identify ? withoutRepeats(pages, identify) : pages.flat());
  }
  for (const path of connection ? OF_FIRST_PAGE.map((inner) => [...connection, ...inner]) : []) {
    if (valueAt(joined, path) !== undefined) joined = withValueAt(joined, path, valueAt(first, path));
  }
  return joined;
}

/** What tells each row of a reply from the others: its id, or else all its values. */
export function rowsOf(paging: Paging, reply: unknown, identify: Identify | undefined): string[] {
  return sentItems(paging, reply).map((item) => identify?.(nodeOf(item)) ?? asText(item));
}

/** Compares the rows of two replies for one page. */
export function rowChange(paging: Paging, before: unknown, after: unknown, identify: Identify): RowChange {
  const [old, current] = [rowsOf(paging, before, identify), rowsOf(paging, after, identify)];
  const [fewer, more] = old.length <= current.length ? [old, current] : [current, old];
  const kept = new Set(fewer);
  if (asText(more.filter((row) => kept.has(row))) !== asText(fewer)) return 'replaced';
  if (old.length === current.length) return 'none';
  return old.length < current.length ? 'added' : 'removed';
}

/** A row that `cache.modify` has added to every page stands in the first, or in the last where it was appended. */
function withoutRepeats(pages: readonly (readonly unknown[])[], identify: Identify): unknown[] {
  const ids = pages.map((items) => items.map((item) => identify(nodeOf(item))));
  // An id that one page has twice does not tell rows apart.
  const ambiguous = new Set(ids.flatMap((page) => page.filter((id, index) => page.indexOf(id) < index)));
  const pageOfRow = new Map<string | undefined, number>();
  ids.forEach((pageIds, page) => {
    const firstAppended = pageIds.length - commonEnd(ids[page - 1] ?? [], pageIds);
    pageIds.forEach((id, index) => {
      if (id && !ambiguous.has(id) && (!pageOfRow.has(id) || index >= firstAppended)) pageOfRow.set(id, page);
    });
  });
  return pages.flatMap((items, page) =>
    items.filter((_, index) => (pageOfRow.get(ids[page]?.[index]) ?? page) === page),
  );
}

/** How many of their last items two lists have in common. */
function commonEnd(a: readonly unknown[], b: readonly unknown[]): number {
  let count = 0;
  while (count < Math.min(a.length, b.length) && a[a.length - 1 - count] === b[b.length - 1 - count]) count++;
  return count;
}

/** The node of an edge, or else the item itself. */
function nodeOf(item: unknown): unknown {
  return isRecord(item) && 'node' in item ? item['node'] : item;
}
