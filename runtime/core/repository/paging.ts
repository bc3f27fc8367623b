import type { DataError } from '../errors.js';
import { type Path, valueAt, withValueAt } from './paths.js';

/** How to get from one page to the next. `argument` leads into the method's arguments, other paths into the reply. */
export interface Paging {
  readonly style: 'cursor' | 'item-cursor' | 'offset' | 'page' | 'link' | 'relay';
  readonly items: Path;
  readonly argument?: Path;
  /** In place of `argument`, where the method has none for it. It leads into the operation's arguments. */
  readonly variable?: Path;
  /** Another name under which a caller may give `argument`. */
  readonly aliasArgument?: Path;
  /** An offset that would count from the cursor, and so goes with the first request only. */
  readonly offsetArgument?: Path;
  readonly nextCursor?: Path;
  /** Leads into the page's last item. */
  readonly itemCursor?: Path;
  /** Without it, the style `link` reads the `Link` header. Numbered pages end where it is null. */
  readonly nextUrl?: Path;
  readonly hasMore?: Path;
  readonly total?: Path;
  readonly totalPages?: Path;
  readonly currentPage?: Path;
  /** Absent where the schema does not tell. With `probe`, page 1 is asked for to see whether it is the first again. */
  readonly firstPage?: number | 'probe';
  /** Set where an offset or a page number is not a JavaScript number. */
  readonly countsAs?: 'string' | 'bigint';
}

/** Where a page is to be found. It is plain data, so it can go from a server to a browser. */
export interface Place<Notes = unknown> {
  /** A cursor, an offset, a page number or a link. */
  readonly at: unknown;
  /** What the style has learnt from the pages before. */
  readonly notes?: Notes | undefined;
}

/** A page as the server sent it, and the place that it was asked for at. */
export interface SentPage<Notes = unknown> extends Place<Notes> {
  readonly body: unknown;
  readonly headers: Headers | undefined;
  /** The URL that answered, where it is not the operation's own. */
  readonly url: string | undefined;
  readonly items: readonly unknown[];
  /** How many items came before it. */
  readonly seen: number;
  /** Whether its items equal those of the page before. */
  readonly hasSameItems: boolean;
}

/** The whole of a list, as a mock holds it. */
export interface MockedList {
  readonly items: readonly unknown[];
  readonly pageSize: number;
}

/** One way to get from a page to the next. */
export interface PagingStyle<Notes = unknown> {
  /** Set where a place is a count, so that adding or deleting an item moves the items of all later pages. */
  readonly countsItems?: true;
  /** Whether the server has sent the page before once more. Its items are then left out. */
  isRepeat(paging: Paging, page: SentPage<Notes>): boolean;
  /**
   * Undefined after the last page.
   * @param incomplete Makes the error to throw where items exist that cannot be reached.
   */
  next(paging: Paging, page: SentPage<Notes>, incomplete: (cause: string) => DataError): Place<Notes> | undefined;
  /** For mocks: the index of the first item of the page at a place. NaN for a place that leads nowhere. */
  startOf(paging: Paging, at: unknown, list: MockedList): number;
}

export function sentItems({ items }: Paging, body: unknown): readonly unknown[] {
  const list = valueAt(body, items);
  return Array.isArray(list) ? list : [];
}

/** The place that a call's own arguments ask for. */
export function placeIn({ argument, aliasArgument }: Paging, args: unknown): unknown {
  return (argument && valueAt(args, argument)) ?? (aliasArgument && valueAt(args, aliasArgument)) ?? undefined;
}

/** The arguments that ask for a later page. They stay as they are where a link leads to it. */
export function argumentsFor({ argument, offsetArgument }: Paging, args: unknown, at: unknown): unknown {
  if (!argument) return args;
  const hasOffset = offsetArgument && valueAt(args, offsetArgument) !== undefined;
  return withValueAt(hasOffset ? withValueAt(args, offsetArgument, undefined) : args, argument, at);
}
