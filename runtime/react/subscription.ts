import type { SkipToken } from '@tanstack/react-query';
import { useCallback, useEffect, useRef, useState } from 'react';
import type { AnyRepository, MethodCall } from '../core/repository/repository.js';
import type { CallOf, ResultOf } from '../core/repository/types.js';
import type { Session } from '../core/session.js';
import {
  stateBeforeFirstItem,
  subscribe,
  subscriptionKeyOf,
  type SubscriptionSettings,
  type SubscriptionState,
} from '../query/subscription.js';
import { type DataLayerContext, type RepositoryClass, useDataLayer, useRepositoryIn } from './provider.js';

export type { SubscriptionSettings };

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
  const key = subscriptionKeyOf(call, settings.enabled, starts);
  const [reported, setReported] = useState<{ key: string; session: Session; state: SubscriptionState<Item> }>();

  const latest = useRef({ call, settings });
  useEffect(() => {
    latest.current = { call, settings };
  });

  useEffect(() => {
    if (key === undefined) return undefined;
    const report = (state: SubscriptionState<Item>): void => setReported({ key, session, state });
    const stop = subscribe(latest.current.call, session, () => latest.current.settings, report);
    return () => {
      stop();
      setReported(undefined);
    };
  }, [key, session]);

  const state =
    reported?.session === session && reported.key === key ? reported.state : stateBeforeFirstItem<Item>(key);
  if (state.error && settings.throwOnError) throw state.error;
  return { ...state, restart };
}
