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

/**
 * The client behind this library's repositories.
 * @example await inject(DATA_CLIENT).clear();
 */
export const DATA_CLIENT = /* @__PURE__ */ new InjectionToken<DataClient>('DATA_CLIENT', {
  factory() {
    throw new Error(
      "Add provideDataLayer() to the application's providers. Under a route, list the repositories beside it.",
    );
  },
});

export function provideDataLayer(options: ClientOptions | (() => ClientOptions) = {}): EnvironmentProviders {
  const useFactory = (): DataClient => {
    const angular: AngularOptions = { injector: inject(EnvironmentInjector) };
    const client = newClient({ ...angular, ...(typeof options === 'function' ? options() : options) });
    inject(DestroyRef).onDestroy(() => void client.dispose());
    return client;
  };
  return makeEnvironmentProviders([{ provide: DATA_CLIENT, useFactory }]);
}
