import {
  DestroyRef,
  EnvironmentInjector,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
} from '@angular/core';
import { newClient, type DataClient } from '../core/client.js';
import type { ClientOptions } from '../core/options.js';
import type { AngularOptions } from './options.js';
import { TransferCache } from './transfer-cache.js';

/** What a library's client is injected by. */
export type ClientToken = InjectionToken<DataClient>;

/** Each library makes its own token, so that two in one app never get each other's client. */
export function createClientToken(): ClientToken {
  return new InjectionToken<DataClient>('DATA_CLIENT', {
    factory() {
      throw new Error(
        "Add provideDataLayer() to the application's providers. Under a route, list the repositories beside it.",
      );
    },
  });
}

/** What is behind a library's `provideDataLayer`. */
export function provideClient(
  token: ClientToken,
  options: ClientOptions | (() => ClientOptions) = {},
): EnvironmentProviders {
  const useFactory = (): DataClient => {
    const transferCache = new TransferCache();
    const angular: AngularOptions = {
      injector: inject(EnvironmentInjector),
      transferInterceptor: (request, isSuccess) => transferCache.interceptorFor(request, isSuccess),
    };
    const client = newClient({ ...angular, ...(typeof options === 'function' ? options() : options) });
    transferCache.follow(client);
    inject(DestroyRef).onDestroy(() => void client.dispose());
    return client;
  };
  return makeEnvironmentProviders([{ provide: token, useFactory }]);
}
