import { Injector, NgZone, PendingTasks, runInInjectionContext } from '@angular/core';
import type { ClientToken } from '../angular/provide.js';
import type { DataClient } from '../core/client.js';

/** What is behind a library's `createRepository`. */
export function createWithClient<R>(token: ClientToken, Repository: new () => R, client: DataClient): R {
  const run = (work: () => unknown): unknown => work();
  const providers = [
    { provide: token, useValue: client },
    { provide: NgZone, useValue: { run, runOutsideAngular: run } },
    { provide: PendingTasks, useValue: { add: () => () => undefined } },
  ];
  return runInInjectionContext(Injector.create({ providers }), () => new Repository());
}

/** The class as the generated tests need it: with a constructor that takes the client. */
export function takingClient<R>(token: ClientToken, Repository: new () => R): new (client: DataClient) => R {
  return function (client: DataClient) {
    return createWithClient(token, Repository, client);
  } as unknown as new (client: DataClient) => R;
}
