import '@angular/compiler';
import { computed, effect } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { checkWatchers, generateRows } from '../graphql/watcher-property.js';
import type { AngularExports } from './exports.js';
import { get, startApp } from './platform.js';

test('a resource shows what the plain call gives, whatever is read, written and delayed', async () => {
  const app = (await generateRows('angular')).load<AngularExports>();
  await checkWatchers(10, (fetch) => {
    TestBed.resetTestingModule();
    startApp(app.provideDataLayer({ fetch }));
    const repository = get(app.RowsRepository);
    const watch = (method: string, args: object, options: object, show: (value: unknown) => void) => {
      const paged = method === 'byIds' ? undefined : app.pagedResource(repository, method, () => args, options);
      const resource = paged ?? app.dataResource(repository, method, () => args, options);
      // A reload changes the status, and must not count as a value.
      const value = computed(() => resource.value());
      effect(() => value() && show(value()));
      return { fetchMore: async () => paged?.loadMore(), refetch: () => resource.reload() };
    };
    return {
      call: (method, args, options) => firstValueFrom(repository[method](args, options)),
      watch: (...call) => TestBed.runInInjectionContext(() => watch(...call)),
      flush: () => TestBed.tick(),
    };
  });
}, 600_000);
