import { DataError } from '../errors.js';
import type { CallOptions, ResponseInfo } from '../options.js';
import { asText, memberOf } from '../values.js';
import type { Binding } from './binding.js';
import { callMethodWith } from './invoke.js';
import { argumentsFor, placeIn } from './paging.js';
import { withValueAt } from './paths.js';
import { incompleteList, outcomeOf, type PageOutcome, type PagePosition, pagingOf } from './positions.js';
import { chooseBinding, type Repository, type MethodCall } from './repository.js';
import { type SendOperation, sendWithClient, type OperationCall } from './operation-call.js';

/** A server that names a new next page for ever, and never gives an item, must not keep a call going. */
const MOST_EMPTY_PAGES = 1000;

export interface Page extends PageOutcome {
  /** What the method returned. */
  readonly result: unknown;
  /** What it was called with. */
  readonly args: unknown;
  readonly binding: Binding;
  /** The call of the operation, unless the method answered without one. */
  readonly operationCall: OperationCall | undefined;
  /** The reply before any mapping. */
  readonly sent: unknown;
}

/**
 * Calls a paged method for the page that its arguments ask for. From a `position`, it gives the first page that adds
 * items, or else the last of the list.
 */
export async function readPage(
  call: MethodCall,
  position?: PagePosition,
  send: SendOperation = sendWithClient,
): Promise<Page> {
  let page = await readOnePage(call, position, send);
  if (!position) return page;
  const visited = new Set([asText(position.at)]);
  while (!page.addsItems && page.next) {
    if (visited.has(asText(page.next.at))) return { ...page, next: undefined };
    if (visited.size === MOST_EMPTY_PAGES) {
      throw incompleteList(page.binding, `${visited.size} pages in a row are empty`);
    }
    visited.add(asText(page.next.at));
    page = await readOnePage(call, page.next, send);
  }
  return page;
}

async function readOnePage(call: MethodCall, position: PagePosition | undefined, send: SendOperation): Promise<Page> {
  const { repository, method } = call;
  const [binding, variant] = chooseBinding(repository, method, position?.variant ?? call.options?.variant);
  const paging = pagingOf(binding);
  const { argument, variable } = paging;
  const args = position ? argumentsFor(paging, call.args, position.at) : call.args;
  const asked: PagePosition = { at: placeIn(paging, args), seen: 0, ...position, variant };

  let page: Omit<Page, 'result'> | undefined;
  const result = await callMethodWith(
    { ...call, args, options: { ...call.options, variant } },
    async (operationCall) => {
      let answer: ResponseInfo | undefined;
      const options: CallOptions = {
        ...operationCall.options,
        ...(position && !argument && !variable && { nextLink: String(position.at) }),
        onResponse(response) {
          answer = response;
          operationCall.options?.onResponse?.(response);
        },
      };
      const variables =
        position && variable ? withValueAt(operationCall.args, variable, position.at) : operationCall.args;
      // A position of one variant means nothing to another, so only a first page has a shadow.
      const shadow = position ? undefined : operationCall.shadow;
      const sent = await send({ ...operationCall, args: variables, options, shadow });
      page = { ...outcomeOf(binding, asked, sent, answer), args, binding, operationCall, sent };
      return sent;
    },
  );
  if (page) return { ...page, result };

  // The method answered by itself, as a test double does. That can stand for the reply where nothing was to be mapped.
  const isMapped = memberOf((repository as Repository)['mappers'], method);
  if (argument && !isMapped && !binding.resultPath) {
    return { ...outcomeOf(binding, asked, result), args, binding, operationCall: undefined, sent: result, result };
  }
  throw new DataError('INVALID_REQUEST', `To be paged, the override of ${method} must pass its options to super.`);
}
