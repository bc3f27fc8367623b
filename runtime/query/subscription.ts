// What a subscription's hook does, in any framework.
import type { DataError } from '../core/errors.js';
import type { CallOptions } from '../core/options.js';
import { pinnedParametersOf } from '../core/pinned-parameters.js';
import { callMethod } from '../core/repository/invoke.js';
import type { MethodCall } from '../core/repository/repository.js';
import type { Session } from '../core/session.js';
import { asText } from '../core/values.js';
import { isSkipped } from './query-options.js';

/** The settings of a subscription's hook. */
export interface SubscriptionSettings<Item> {
  /** Default true. */
  enabled?: boolean;
  /** Gets every item, also one that is replaced before it is rendered. */
  onData?: (item: Item) => void;
  onError?: (error: DataError) => void;
  /** Throws a failure to the nearest error boundary. */
  throwOnError?: boolean;
  call?: Omit<CallOptions, 'signal'>;
}

export interface SubscriptionState<Item> {
  /** The latest item. */
  data: Item | undefined;
  error: DataError | null;
  /** `pending` until the first item; `ended` once the server has closed the stream. */
  status: 'idle' | 'pending' | 'active' | 'ended' | 'error';
}

/**
 * Changes when the hook has to subscribe anew, and is undefined while it is held back.
 * Arguments are compared by value, since a component makes a new object at every render.
 */
export function subscriptionKeyOf(call: MethodCall, enabled: boolean | undefined, starts: number): string | undefined {
  return enabled === false || isSkipped(call.args) ? undefined : asText([call.args, pinnedParametersOf(call), starts]);
}

export function stateBeforeFirstItem<Item>(key: string | undefined): SubscriptionState<Item> {
  return { data: undefined, error: null, status: key === undefined ? 'idle' : 'pending' };
}

/** Reports each state until the session ends, or the function that it returns is called. */
export function subscribe<Item>(
  call: MethodCall,
  session: Session,
  latestSettings: () => Pick<SubscriptionSettings<Item>, 'onData' | 'onError'>,
  report: (state: SubscriptionState<Item>) => void,
): () => void {
  const controller = new AbortController();
  const isOver = (): boolean => controller.signal.aborted || session.signal.aborted;
  let data: Item | undefined;

  async function listen(): Promise<void> {
    const options = { ...call.options, signal: controller.signal };
    for await (const item of callMethod({ ...call, options }) as AsyncIterable<Item>) {
      if (isOver()) return;
      data = item;
      report({ data, error: null, status: 'active' });
      latestSettings().onData?.(item);
    }
    if (!isOver()) report({ data, error: null, status: 'ended' });
  }

  listen().catch((error: DataError) => {
    if (isOver()) return;
    report({ data, error, status: 'error' });
    latestSettings().onError?.(error);
  });
  return () => controller.abort();
}
