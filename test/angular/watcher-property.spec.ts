/* eslint-disable @typescript-eslint/no-explicit-any -- generated code has no types until it exists */
import '@angular/compiler';
import { computed, effect } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { checkWatchers, generateRows } from '../graphql/watcher-property.js';
import { get, startApp } from './platform.js';

test('a resource shows what the plain call gives, whatever is read, written and delayed', async () => {
  const app = (await generateRows('angular')).load();
  await checkWatchers(10, (fetch) => {
    TestBed.resetTestingModule();
    startApp(app.provideDataLayer({ fetch }));
    const repository = get(app.RowsRepository);
    const watch = (method: string, args: object, options: object, show: (value: unknown) => void) => {
      const create = method === 'byIds' ? app.dataResource : app.pagedResource;
      const resource: any = create(repository, method, () => args, options);
      // A reload changes the status, and must not count as a value.
      const value = computed(() => resource.value());
      effect(() => value() && show(value()));
      return { fetchMore: () => resource.loadMore(), refetch: () => resource.reload() };
    };
    return {
      // Its methods give Observables.
      repository: new Proxy(repository, {
        get:
          (_, name) =>
          (...call: unknown[]) =>
            firstValueFrom(repository[name](...call)),
      }),
      watch: (...call) => TestBed.runInInjectionContext(() => watch(...call)),
      flush: () => TestBed.tick(),
    };
  });
}, 600_000);
