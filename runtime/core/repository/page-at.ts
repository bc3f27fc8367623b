import { DataError } from '../errors.js';
import { isRecord } from '../values.js';
import { methodCall } from './invoke.js';
import { itemsIn, listPathOf } from './lists.js';
import type { Paging } from './paging.js';
import { type PagePosition, pagingOf } from './positions.js';
import { readPage } from './read-page.js';
import { type AnyRepository, chooseBinding } from './repository.js';
import type { CallOf, Given, ItemOf, PagedMethodName, ResultOf } from './types.js';

/** One page of a list, and the cursor that leads to the next. */
export interface CursorPage<Result, Item> {
  /** As the method returns it. */
  readonly result: Result;
  readonly items: Item[];
  /** Undefined on the last page. */
  readonly nextCursor: string | undefined;
}

/**
 * One page of a paged method, whatever its style of paging: the first, or the one that a `nextCursor` leads to.
 * A server can hand the cursor to a client. It holds no address, and a forged one reaches no other route.
 * @example const { items, nextCursor } = await pageAt(orders, 'listOrders', cursor, { status: 'open' });
 */
export async function pageAt<R extends AnyRepository, Name extends PagedMethodName<R>>(
  repository: Given<R>,
  method: Name,
  cursor: string | undefined,
  ...parameters: CallOf<R, Name>
): Promise<CursorPage<ResultOf<R, Name>, ItemOf<R, Name>>> {
  const call = methodCall(repository, method, parameters);
  const pagingIn = (variant: string | undefined): Paging =>
    pagingOf(chooseBinding(repository, method, variant ?? call.options?.variant)[0]);
  const given = cursor === undefined ? undefined : positionIn(cursor);
  const position = given && { ...given, at: placeFor(pagingIn(given.variant), given.at) };

  const { result, binding, addsItems, next } = await readPage(call, position);
  return {
    result: result as ResultOf<R, Name>,
    items: ((addsItems && itemsIn(result, listPathOf(binding))) || []) as ItemOf<R, Name>[],
    nextCursor: next && cursorOf({ ...next, at: placeFor(pagingOf(binding), next.at) }),
  };
}

/** Of a link only the query is kept, which then applies to the method's own URL. */
function placeFor({ style, countsAs }: Paging, at: unknown): unknown {
  if (style === 'link') return `?${/\?([^#]*)/.exec(String(at))?.[1] ?? ''}`;
  return countsAs === 'bigint' && /^\d+$/.test(String(at)) ? BigInt(String(at)) : at;
}

function cursorOf(position: PagePosition): string {
  const text = JSON.stringify(position, (_key, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
  return btoa(String.fromCharCode(...new TextEncoder().encode(text)));
}

function positionIn(cursor: string): PagePosition {
  try {
    const bytes = Uint8Array.from(atob(cursor), (character) => character.charCodeAt(0));
    const position: unknown = JSON.parse(new TextDecoder().decode(bytes));
    const { at, seen, ...rest } = isRecord(position) ? position : {};
    if (typeof seen === 'number') return { at, seen, ...rest };
  } catch {
    // Refused below, like any other text that is no cursor.
  }
  throw new DataError('INVALID_REQUEST', 'The cursor is not one that this list has given.');
}
