import { computed, type ComputedRef, type MaybeRefOrGetter, ref, shallowRef, toValue, watch } from 'vue';
import type { AnyRepository, MethodCall } from '../core/repository/repository.js';
import type { ResultOf } from '../core/repository/types.js';
import { instanceIn, type RepositoryClass } from '../query/client-repositories.js';
import {
  stateBeforeFirstItem,
  subscribe,
  subscriptionKeyOf,
  type SubscriptionSettings as PlainSettings,
  type SubscriptionState,
} from '../query/subscription.js';
import { currentArguments, type ReactiveCall } from './arguments.js';
import { type DataLayerContext, useDataLayer } from './plugin.js';

/** The settings of a subscription's composable. */
export interface SubscriptionSettings<Item> extends Omit<PlainSettings<Item>, 'enabled'> {
  /** Default true. */
  enabled?: MaybeRefOrGetter<boolean | undefined>;
}

/** What a subscription's composable gives. */
export type SubscriptionResult<Item> = {
  [Key in keyof SubscriptionState<Item>]: ComputedRef<SubscriptionState<Item>[Key]>;
} & {
  /** Subscribes again, as after an error. */
  restart(): void;
};

export type SubscriptionHook<R, Name extends keyof R> = (
  ...call: ReactiveCall<R, Name, SubscriptionSettings<ResultOf<R, Name>>>
) => SubscriptionResult<ResultOf<R, Name>>;

export function subscriptionHook<R extends AnyRepository, Name extends keyof R & string>(
  Repository: RepositoryClass<R>,
  method: Name,
  context: DataLayerContext,
): SubscriptionHook<R, Name> {
  type Item = ResultOf<R, Name>;
  return function useStream(...[args, given]) {
    const { connection } = useDataLayer(context);
    const settings = (): SubscriptionSettings<Item> => toValue(given) ?? {};
    const call = (): MethodCall => ({
      repository: instanceIn(connection.value, Repository),
      method,
      args: currentArguments(args),
      options: settings().call,
    });
    const starts = ref(0);
    const key = computed(() => subscriptionKeyOf(call(), toValue(settings().enabled), starts.value));
    const state = shallowRef(stateBeforeFirstItem<Item>(key.value));

    watch(
      [key, () => connection.value.session],
      ([currentKey, session], _last, onCleanup) => {
        state.value = stateBeforeFirstItem(currentKey);
        // A server has only one render, and nothing would close the stream.
        if (currentKey === undefined || typeof window === 'undefined') return;
        onCleanup(subscribe(call(), session, settings, (next) => (state.value = next)));
      },
      { immediate: true },
    );
    watch(state, ({ error }) => {
      if (error && settings().throwOnError) throw error;
    });

    return {
      data: computed(() => state.value.data),
      error: computed(() => state.value.error),
      status: computed(() => state.value.status),
      restart: () => void starts.value++,
    };
  };
}
