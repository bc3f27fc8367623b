import { type Path, valueAt } from './paths.js';

/** How to get from one page to the next. `argument` leads into the method's arguments, other paths into the reply. */
export interface Paging {
  readonly style: 'cursor' | 'item-cursor' | 'offset' | 'page' | 'link' | 'relay';
  readonly items: Path;
  readonly argument?: Path;
  readonly nextCursor?: Path;
  /** Leads into the page's last item. */
  readonly itemCursor?: Path;
  /** Without it, a link is looked for in the `Link` header. */
  readonly nextUrl?: Path;
  readonly hasMore?: Path;
  readonly total?: Path;
  readonly totalPages?: Path;
  readonly firstPage?: number;
  /** Set where an offset or a page number is not a JavaScript number. */
  readonly countsAs?: 'string' | 'bigint';
}

/** A page as the server sent it. */
export interface SentPage {
  readonly body: unknown;
  readonly headers: Headers | undefined;
  /** The cursor, offset or page number that it was asked for with. */
  readonly at: unknown;
  /** How many items the walk had met before it. */
  readonly seen: number;
}

export function sentItems({ items }: Paging, body: unknown): readonly unknown[] {
  const list = valueAt(body, items);
  return Array.isArray(list) ? list : [];
}

/** The cursor, offset, page number or link that leads on from a page; undefined after the last. */
export function nextPlace(paging: Paging, page: SentPage): unknown {
  const items = sentItems(paging, page.body);
  const read = (path: Path | undefined): unknown => path && valueAt(page.body, path);
  const reached = (count: number, limit: Path | undefined): boolean => count >= Number(read(limit) ?? Infinity);
  if (items.length === 0 || read(paging.hasMore) === false) return undefined;

  switch (paging.style) {
    case 'cursor':
    case 'relay':
      return present(read(paging.nextCursor));
    case 'item-cursor':
      return present(valueAt(items[items.length - 1], paging.itemCursor ?? []));
    case 'link':
      return present(paging.nextUrl ? read(paging.nextUrl) : nextLink(page.headers?.get('link') ?? ''));
    case 'offset': {
      const offset = Number(page.at ?? 0) + items.length;
      return reached(offset, paging.total) ? undefined : counter(paging, offset);
    }
    case 'page': {
      const { firstPage = 1, total, totalPages } = paging;
      const number = Number(page.at ?? firstPage) + 1;
      const isLast = reached(number - firstPage, totalPages) || reached(page.seen + items.length, total);
      return isLast ? undefined : counter(paging, number);
    }
  }
}

/** Whether nothing but an empty page tells the end, so that a server that ignores the argument would never reach it. */
export function isOpenEnded({ style, hasMore, total, totalPages }: Paging): boolean {
  return (style === 'offset' || style === 'page') && !(hasMore ?? total ?? totalPages);
}

function present(place: unknown): unknown {
  return place === null || place === '' ? undefined : place;
}

function counter({ countsAs }: Paging, value: number): unknown {
  if (countsAs === 'bigint') return BigInt(value);
  return countsAs === 'string' ? String(value) : value;
}

/** As in RFC 8288, where a target or a quoted parameter may hold commas, and `rel` may name several relations. */
function nextLink(header: string): string | undefined {
  for (const [, target, parameters = ''] of header.matchAll(/<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g)) {
    const all = [...parameters.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;\s]*))/g)];
    const [, , quoted, plain = ''] = all.find(([, name]) => name?.toLowerCase() === 'rel') ?? [];
    if (/(^|\s)next(\s|$)/i.test(quoted ?? plain)) return target;
  }
  return undefined;
}
