import { DataError } from '../errors.js';
import type { CallOptions } from '../options.js';
import { ownValue } from '../values.js';
import type { Binding } from './binding.js';
import { callTapped } from './invoke.js';
import { nextPlace, type Paging, sentItems } from './paging.js';
import { valueAt, withValueAt } from './paths.js';
import { chooseBinding, type Repository, type MethodCall } from './repository.js';
import { sendStep, type Step } from './steps.js';

/** Where a page after the first is to be found. It is plain data, so it can go from a server to a browser. */
export interface PagePosition {
  /** A cursor, an offset, a page number or a link. */
  readonly at: unknown;
  /** How many items come before it. */
  readonly seen: number;
  /** A cursor of one variant means nothing to another, so a walk stays with the variant that it began with. */
  readonly variant?: string;
}

export interface Page {
  /** What the method returned. */
  readonly result: unknown;
  /** What it was called with. */
  readonly args: unknown;
  readonly binding: Binding;
  /** The call of the operation, unless the method answered without one. */
  readonly step: Step | undefined;
  /** The reply before any mapping, and the items in it. */
  readonly sent: unknown;
  readonly sentItems: readonly unknown[];
  readonly next: PagePosition | undefined;
}

export function pagingOf({ paging, operation }: Binding): Paging {
  if (paging) return paging;
  throw new DataError('INVALID_REQUEST', `${operation.name} has no pages. Set its "pagination" in data-layer.json.`);
}

/** Calls a paged method for one page: the one at `position`, or else the one that its arguments ask for. */
export async function readPage(call: MethodCall, position?: PagePosition): Promise<Page> {
  const { repository, method } = call;
  const [binding, variant] = chooseBinding(repository, method, position?.variant ?? call.options?.variant);
  const paging = pagingOf(binding);
  const { argument } = paging;
  const args = position && argument ? withValueAt(call.args, argument, position.at) : call.args;
  const at = argument ? valueAt(args, argument) : position?.at;

  const describe = (sent: unknown, step?: Step, headers?: Headers): Omit<Page, 'result'> => {
    const before = position?.seen ?? 0;
    const items = [...sentItems(paging, sent)];
    const place = nextPlace(paging, { body: sent, headers, at, seen: before });
    const next = { at: place, seen: before + items.length, ...(variant !== undefined && { variant }) };
    return {
      args,
      binding,
      step,
      sent,
      sentItems: items,
      next: place === undefined || place === at ? undefined : next,
    };
  };

  let page: Omit<Page, 'result'> | undefined;
  const result = await callTapped({ ...call, args, options: { ...call.options, variant } }, async (step) => {
    let headers: Headers | undefined;
    const options: CallOptions = {
      ...step.options,
      ...(position && !argument && { pageUrl: String(position.at) }),
      onResponse(response) {
        headers = response.headers;
        step.options?.onResponse?.(response);
      },
    };
    const sent = await sendStep(repository, { ...step, options });
    page = describe(sent, step, headers);
    return sent;
  });
  if (page) return { ...page, result };

  // The method answered by itself, as a test double does. That can stand for the reply where nothing was to be mapped.
  const isMapped = ownValue((repository as Repository)['mappers'] as Record<string, unknown> | undefined, method);
  if (argument && !isMapped && !binding.resultPath) return { ...describe(result), result };
  throw new DataError('INVALID_REQUEST', `To be paged, the override of ${method} must pass its options to super.`);
}
