// Joins what an app gives a hook with the options that the hook supplies, in the same way for every framework.
import type { MethodCall } from '../core/repository/repository.js';
import { infiniteOptions, pagedData } from './infinite-options.js';
import { type QueryCallOptions, readOptions } from './query-options.js';

/** TanStack's options, less those that the hook supplies, and `call` for the repository's method. */
export type HookSettings<R, Name, Options> = Omit<
  Options,
  'queryKey' | 'queryFn' | 'initialPageParam' | 'getNextPageParam'
> & { call?: QueryCallOptions<R, Name> };

export interface AnySettings {
  call?: MethodCall['options'];
  meta?: object;
  placeholderData?: unknown;
  select?: (data: unknown) => unknown;
}

export function readSettings(call: MethodCall, settings: AnySettings): object {
  return withSettings(readOptions(call), settings);
}

export function infiniteSettings(call: MethodCall, { select, ...settings }: AnySettings): object {
  const options = withSettings(infiniteOptions(call), settings);
  return select ? { ...options, select: (data: Parameters<typeof pagedData>[0]) => select(pagedData(data)) } : options;
}

function withSettings(options: { meta?: object | undefined }, settings: AnySettings): object {
  return { ...options, ...settings, meta: { ...settings.meta, ...options.meta } };
}
