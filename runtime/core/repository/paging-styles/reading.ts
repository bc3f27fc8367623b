// What several styles read from a page.
import { isPresent, memberOf } from '../../values.js';
import type { Paging, Place, SentPage } from '../paging.js';
import { type Path, valueAt } from '../paths.js';

export function read({ body }: SentPage, path: Path | undefined): unknown {
  return path && valueAt(body, path);
}

export function readCount(page: SentPage, path: Path | undefined): number | undefined {
  const count = Number(read(page, path) ?? NaN);
  return count >= 0 ? count : undefined;
}

/** The place that a reply names, unless it says that there is none. */
export function namedPlace({ hasMore }: Paging, page: SentPage, at: unknown): Place | undefined {
  return read(page, hasMore) === false || !isPresent(at) || at === '' ? undefined : { at };
}

/** What a reply's flag or next link says of a further page; undefined where it has neither. */
export function announcesMore({ hasMore, nextUrl }: Paging, page: SentPage): boolean | undefined {
  const flag = read(page, hasMore);
  if (typeof flag === 'boolean') return flag;
  const link = read(page, nextUrl);
  if (link !== undefined) return Boolean(link);
  // Many servers send the header without declaring it.
  const links = linksOf(page);
  return ['next', 'prev', 'first', 'last'].some((relation) => links.has(relation)) ? links.has('next') : undefined;
}

/** The targets of the `Link` header by relation. As in RFC 8288, a target or a quoted parameter may hold commas. */
export function linksOf({ headers }: SentPage): Map<string, string> {
  const links = new Map<string, string>();
  const header = headers?.get('link') ?? '';
  for (const [, target = '', parameters = ''] of header.matchAll(/<([^<>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g)) {
    const all = [...parameters.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"((?:\\.|[^"\\])*)"|([^;\s]*))/g)];
    const [, , quoted, plain = ''] = all.find(([, name]) => name?.toLowerCase() === 'rel') ?? [];
    const relations = (quoted ?? plain).toLowerCase().split(/\s+/);
    for (const relation of relations) if (!links.has(relation)) links.set(relation, target);
  }
  return links;
}

/** What a link's query has for the paging argument. */
export function placeInLink({ argument = [] }: Paging, link: string): string | null {
  return new URLSearchParams(/\?([^#]*)/.exec(link)?.[1]).get(argument[argument.length - 1] ?? '');
}

export function idOf(item: unknown): string | undefined {
  const id = memberOf(item, 'id') ?? memberOf(item, '_id') ?? memberOf(item, 'uuid');
  return isPresent(id) && typeof id !== 'object' ? String(id) : undefined;
}

/** Equal items are the same items only where they have ids: a list of readings may well hold one value many times. */
export function repeatsEntities(_paging: Paging, { hasSameItems, items }: SentPage): boolean {
  return hasSameItems && idOf(items[0]) !== undefined;
}

/** Where nothing but an empty page tells the end, any equal objects count, or a server that ignores the argument would never end. */
export function repeatsNumberedPage(paging: Paging, page: SentPage): boolean {
  const isOpenEnded = !(paging.hasMore ?? paging.total ?? paging.totalPages);
  return isOpenEnded ? page.hasSameItems && typeof page.items[0] === 'object' : repeatsEntities(paging, page);
}

/** An offset or a page number in the type of its argument. */
export function asCounter({ countsAs }: Paging, value: number): unknown {
  if (countsAs === 'bigint') return BigInt(value);
  return countsAs === 'string' ? String(value) : value;
}
