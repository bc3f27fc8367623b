// Libraries that share the runtime's code, with sources, repositories and methods of the same names.
import { createElement as h, type ReactElement } from 'react';
import { firstValueFrom } from 'rxjs';
import type { AngularExports, AngularRepository, ObservableMethod } from '../angular/exports.js';
import { get, startApp } from '../angular/platform.js';
import { installDom, render, unmountAll } from '../react/dom.js';
import type { QueryHook, ReactExports } from '../react/exports.js';
import type { CommonExports, IndexExports, Method, Repository } from '../support/exports.js';
import { generateLibrary } from '../support/library.js';

type Note = { text: string };

const FILES = {
  'api.graphql': 'type Query { note(id: ID!): Note } type Note { id: ID!, text: String! }',
  'api.json': JSON.stringify({
    openapi: '3.1.0',
    info: { title: 'Notes', version: '1' },
    paths: {
      '/motto': {
        get: {
          operationId: 'getMotto',
          responses: { 200: { description: 'OK', content: { 'application/json': { schema: { type: 'string' } } } } },
        },
      },
    },
  }),
};

async function twoLibraries<Api extends CommonExports>(framework: string, ...entries: string[]): Promise<Api[]> {
  const sources = { rest: { schema: 'api.json' }, bff: { schema: 'api.graphql' } };
  const repositories = { notes: { methods: { getMotto: 'rest:getMotto', note: 'bff:note' } } };
  const config = { version: 2, runtime: 'package', framework, sources, repositories };
  const apis: Api[] = [];
  for (const importPath of ['@acme/first', '@acme/second']) {
    const library = await generateLibrary({ files: FILES, config: { ...config, importPath } });
    apis.push(library.load('src/index.ts', ...entries));
  }
  expect(apis[0].DataError).toBe(apis[1].DataError);
  return apis;
}

/** The same addresses for both, and replies that tell them apart. */
function optionsFor(text: string): object {
  const fetch = async (url: string) =>
    Response.json(url.endsWith('/motto') ? text : { data: { note: { __typename: 'Note', id: '1', text } } });
  return { fetch, sources: { rest: { baseUrl: 'http://127.0.0.1' }, bff: { baseUrl: 'http://127.0.0.1/graphql' } } };
}

it('keeps plain libraries apart', async () => {
  const replies = (await twoLibraries<IndexExports<Repository<{ note: Method<Note> }>>>('none')).map(
    async (api, index) => {
      const notes = new api.NotesRepository(api.createDataClient(optionsFor(`of ${index}`)));
      return [await notes.getMotto(), (await notes.note({ id: '1' })).text];
    },
  );
  expect(await Promise.all(replies)).toEqual([
    ['of 0', 'of 0'],
    ['of 1', 'of 1'],
  ]);
});

it('keeps Angular libraries apart in one injector', async () => {
  const apis = await twoLibraries<AngularExports<AngularRepository<{ note: ObservableMethod<Note> }>>>('angular');
  startApp(...apis.map((api, index) => api.provideDataLayer(optionsFor(`of ${index}`))));
  expect(get(apis[0].DATA_CLIENT)).not.toBe(get(apis[1].DATA_CLIENT));
  const replies = apis.map(async ({ NotesRepository }) => {
    const notes = get(NotesRepository);
    return [await firstValueFrom(notes.getMotto()), (await firstValueFrom(notes.note({ id: '1' }))).text];
  });
  expect(await Promise.all(replies)).toEqual([
    ['of 0', 'of 0'],
    ['of 1', 'of 1'],
  ]);
});

it('keeps React libraries apart in one tree and one QueryClient', async () => {
  await installDom();
  const apis = await twoLibraries<CommonExports & ReactExports & Record<'useGetMotto' | 'useNote', QueryHook<Note>>>(
    'react',
    'src/react.ts',
  );
  const settings = { staleTime: Infinity, gcTime: Infinity };
  const Texts = () =>
    apis.flatMap((api) => [api.useGetMotto({}, settings).data, api.useNote({ id: '1' }, settings).data?.text]).join();
  const tree = apis.reduce<ReactElement>(
    (children, api, index) =>
      h(api.DataLayerProvider, { client: api.createDataClient(optionsFor(`of ${index}`)) }, children),
    h(Texts),
  );
  await render(tree).shows('of 0,of 0,of 1,of 1');
  unmountAll();
});
