import '@angular/compiler';
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { startYoga } from '../graphql/yoga.js';
import { generateLibrary, readCase } from '../support/library.js';
import type { AngularExports, AngularRepository, ObservableMethod } from './exports.js';
import { get, startApp, until } from './platform.js';

test('a resource gets a deferred answer part by part, through the app’s HttpClient', async () => {
  const schema = String(readCase('graphql-servers/deferred/schema.graphql'));
  const library = await generateLibrary({
    files: { 'schema.graphql': schema, 'page.graphql': readCase('graphql-servers/deferred/operations.graphql') },
    config: {
      framework: 'angular',
      sources: { api: { schema: 'schema.graphql', documents: 'page.graphql', repositories: 'all' } },
    },
  });
  const app =
    library.load<AngularExports<AngularRepository<{ parcelPage: ObservableMethod<{ estimate?: string }> }>>>();
  let release = (): void => undefined;
  const estimate = new Promise((resolve) => (release = () => resolve('Friday')));
  const parcel = () => ({ id: '1', label: 'Books', estimate });
  const server = await startYoga(schema, { Query: { parcel } }, {}, [useDeferStream()]);
  try {
    const interceptors = withInterceptors([(req, next) => next(req.clone({ setHeaders: { 'x-app': 'yes' } }))]);
    startApp(
      provideHttpClient(withFetch(), interceptors),
      app.provideDataLayer({ sources: { api: { baseUrl: server.url } } }),
    );
    const resource = TestBed.runInInjectionContext(() =>
      app.dataResource(get(app.ParcelRepository), 'parcelPage', () => ({ id: 1 })),
    );
    await until(() => resource.hasValue());
    expect(resource.value()).toEqual({ __typename: 'Parcel', id: '1', label: 'Books' });
    release();
    await until(() => resource.value()?.estimate === 'Friday');
    expect(server.requests.map(({ headers }) => headers.get('x-app'))).toEqual(['yes']);
  } finally {
    await server.close();
  }
});
