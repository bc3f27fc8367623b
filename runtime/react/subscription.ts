import type { SkipToken } from '@tanstack/react-query';
import { useCallback, useEffect, useRef, useState } from 'react';
import type { DataError } from '../core/errors.js';
import type { CallOptions } from '../core/options.js';
import { pinnedParametersOf } from '../core/pinned-parameters.js';
import { callMethod } from '../core/repository/invoke.js';
import type { AnyRepository, MethodCall } from '../core/repository/repository.js';
import type { CallOf, ResultOf } from '../core/repository/types.js';
import type { Session } from '../core/session.js';
import { asText } from '../core/values.js';
import { type DataLayerContext, type RepositoryClass, useDataLayer, useRepositoryIn } from './provider.js';
import { isSkipped } from '../query/query-options.js';

export interface SubscriptionSettings<Item> {
  /** Default true. */
  enabled?: boolean;
  /** Gets every item, also one that is replaced before React renders it. */
  onData?: (item: Item) => void;
  onError?: (error: DataError) => void;
  /** Throws a failure to the nearest error boundary. */
  throwOnError?: boolean;
  call?: Omit<CallOptions, 'signal'>;
}

interface SubscriptionState<Item> {
  /** The latest item. */
  data: Item | undefined;
  error: DataError | null;
  /** `pending` until the first item; `ended` once the server has closed the stream. */
  status: 'idle' | 'pending' | 'active' | 'ended' | 'error';
}

export interface SubscriptionResult<Item> extends SubscriptionState<Item> {
  /** Subscribes again, as after an error. */
  restart(): void;
}

export type SubscriptionHook<R, Name extends keyof R> = (
  ...call: CallOf<R, Name, SubscriptionSettings<ResultOf<R, Name>>, SkipToken>
) => SubscriptionResult<ResultOf<R, Name>>;

export function subscriptionHook<R extends AnyRepository, Name extends keyof R & string>(
  Repository: RepositoryClass<R>,
  method: Name,
  context: DataLayerContext,
): SubscriptionHook<R, Name> {
  return function useStream(...[args, settings = {}]) {
    const repository = useRepositoryIn(context, Repository);
    return useSubscription(
      { repository, method, args, options: settings.call },
      settings,
      useDataLayer(context).session,
    );
  };
}

function useSubscription<Item>(
  call: MethodCall,
  settings: SubscriptionSettings<Item>,
  session: Session,
): SubscriptionResult<Item> {
  const [starts, setStarts] = useState(0);
  const restart = useCallback(() => setStarts((count) => count + 1), []);
  // Arguments are compared by value, since a component makes a new object at every render.
  const key =
    settings.enabled === false || isSkipped(call.args)
      ? undefined
      : asText([call.args, pinnedParametersOf(call), starts]);
  const [reported, setReported] = useState<{ key: string; session: Session; state: SubscriptionState<Item> }>();

  const latest = useRef({ call, settings });
  useEffect(() => {
    latest.current = { call, settings };
  });

  useEffect(() => {
    if (key === undefined) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    let data: Item | undefined;
    const report = (status: SubscriptionState<Item>['status'], error: DataError | null = null): void =>
      setReported({ key, session, state: { data, error, status } });

    const listen = async ({ options, ...rest }: MethodCall): Promise<void> => {
      for await (data of callMethod({ ...rest, options: { ...options, signal } }) as AsyncIterable<Item>) {
        if (signal.aborted || session.signal.aborted) return;
        report('active');
        latest.current.settings.onData?.(data);
      }
      if (!signal.aborted) report('ended');
    };
    listen(latest.current.call).catch((error: DataError) => {
      if (signal.aborted) return;
      report('error', error);
      latest.current.settings.onError?.(error);
    });
    return () => {
      controller.abort();
      setReported(undefined);
    };
  }, [key, session]);

  const waiting: SubscriptionState<Item> = { data: undefined, error: null, status: key ? 'pending' : 'idle' };
  const state = reported?.session === session && reported.key === key ? reported.state : waiting;
  if (state.error && settings.throwOnError) throw state.error;
  return { ...state, restart };
}
