import { Injector, NgZone, PendingTasks, runInInjectionContext } from '@angular/core';
import { DATA_CLIENT } from '../angular/provide.js';
import type { DataClient } from '../core/client.js';

/**
 * Makes a repository without TestBed, and so without a DOM.
 * @example const orders = createRepository(OrdersRepository, createMockClient());
 */
export function createRepository<R>(Repository: new () => R, client: DataClient): R {
  const run = (work: () => unknown): unknown => work();
  const providers = [
    { provide: DATA_CLIENT, useValue: client },
    { provide: NgZone, useValue: { run, runOutsideAngular: run } },
    { provide: PendingTasks, useValue: { add: () => () => undefined } },
  ];
  return runInInjectionContext(Injector.create({ providers }), () => new Repository());
}

/** The class as the generated tests need it: with a constructor that takes the client. */
export function withClient<R>(Repository: new () => R): new (client: DataClient) => R {
  return function (client: DataClient) {
    return createRepository(Repository, client);
  } as unknown as new (client: DataClient) => R;
}
