import { throwIfAborted } from '../abort.js';
import { DataError } from '../errors.js';
import { asText } from '../values.js';
import { methodCall } from './invoke.js';
import { itemsIn, listPathOf } from './lists.js';
import { type Page, readPage } from './read-page.js';
import type { AnyRepository, MethodCall } from './repository.js';
import type { CallOf, Given, ItemOf, PagedMethodName, ResultOf } from './types.js';

/**
 * Each page of a paged method, as the method returns it. A page is fetched when the loop asks for it.
 * @example for await (const page of pages(orders, 'listOrders', { limit: 50 })) show(page);
 */
export async function* pages<R extends AnyRepository, Name extends PagedMethodName<R>>(
  repository: Given<R>,
  method: Name,
  ...call: CallOf<R, Name>
): AsyncGenerator<ResultOf<R, Name>, void, undefined> {
  for await (const { result } of eachPage(methodCall(repository, method, call))) yield result as ResultOf<R, Name>;
}

/**
 * Each item of a paged method, across its pages. A page is fetched when the loop asks for its first item.
 * @example for await (const order of items(orders, 'listOrders', { status: 'open' })) show(order);
 */
export async function* items<R extends AnyRepository, Name extends PagedMethodName<R>>(
  repository: Given<R>,
  method: Name,
  ...call: CallOf<R, Name>
): AsyncGenerator<ItemOf<R, Name>, void, undefined> {
  const { signal } = repository.$client.session;
  for await (const { binding, result, sentItems } of eachPage(methodCall(repository, method, call))) {
    const found = itemsIn(result, listPathOf(binding));
    if (!found && sentItems.length > 0) {
      const remedy = 'Return a list, keep the list under its own key, or use pages().';
      throw new DataError('INVALID_REQUEST', `The mapped result of ${method} has no items. ${remedy}`);
    }
    for (const item of found ?? []) {
      throwIfAborted(signal);
      yield item as ItemOf<R, Name>;
    }
  }
}

/** The first page is given even if it is empty; a later one only if it adds items. A list is not continued for another user. */
async function* eachPage(call: MethodCall): AsyncGenerator<Page, void, undefined> {
  const { signal } = call.repository.$client.session;
  const visited = new Set<string>();
  let page = await readPage(call);
  yield page;
  while (page.next && !visited.has(asText(page.next.at))) {
    throwIfAborted(signal);
    visited.add(asText(page.next.at));
    page = await readPage(call, page.next);
    if (page.addsItems) yield page;
  }
}
