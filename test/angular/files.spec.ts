import '@angular/compiler';
import {
  type HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withFetch,
  withInterceptors,
  ɵwithHttpTransferCache as withHttpTransferCache,
} from '@angular/common/http';
import { TransferState } from '@angular/core';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { firstValueFrom, of } from 'rxjs';
import { bytesOf, PDF, readSpec } from '../http/wire.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary, type Library, readCase } from '../support/library.js';
import type { AngularExports } from './exports.js';
import { get, startApp } from './platform.js';

const SPECS = {
  nest: readSpec('undeclared.yaml'),
  books: readCase('requests/download-links.yaml'),
  travel: readCase('requests/json-error-on-download.yaml'),
  reports: readCase('requests/response-media-choice.yaml'),
  profiles: readCase('requests/multipart-chosen-over-json.yaml'),
  tasks: readCase('requests/patch-flavours.yaml'),
  settings: readCase('requests/falsy-bodies.yaml'),
  files: readCase('requests/path-with-slashes.yaml'),
  rooms: readCase('requests/shared-required-parameters.yaml'),
};
const each = <Value>(make: (name: string) => [string, Value]) => Object.fromEntries(Object.keys(SPECS).map(make));

let library: Library;
let api: AngularExports;
let baseUrl: string;
let replies: [status: number, headers: Record<string, string>, body: string | Uint8Array][];
let received: (Pick<IncomingMessage, 'url' | 'headers'> & { body: Buffer })[];

const server = createServer(async (request, response) => {
  received.push({ url: request.url, headers: request.headers, body: await buffer(request) });
  const [status, headers, body] = replies.shift() ?? [204, {}, ''];
  response.writeHead(status, headers).end(body);
});

beforeAll(async () => {
  const sharedParameters = ['X-Tenant', 'api-version'];
  library = await generateLibrary({
    files: each((name) => [`${name}.yaml`, SPECS[name as keyof typeof SPECS]]),
    config: {
      version: 2,
      framework: 'angular',
      testRunner: 'jest',
      sources: each((name) => [name, { schema: `${name}.yaml`, ...(name === 'rooms' && { sharedParameters }) }]),
      repositories: {
        ...each((name) => [name, { from: name, select: ['operation:*'] }]),
        exports: { methods: { salesCsv: { operation: 'reports:getSales', accept: 'text/csv' } } },
      },
    },
  });
  api = library.load();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterAll(() => once(server.close(), 'close'));
beforeEach(() => ([replies, received] = [[], []]));
afterEach(() => Object.assign(globalThis, { ngServerMode: undefined }));

let passedHttpClient: number;

function start(interceptor: HttpInterceptorFn = (req, next) => next(req), ...providers: Parameters<typeof startApp>) {
  passedHttpClient = 0;
  const counted: HttpInterceptorFn = (req, next) => (passedHttpClient++, interceptor(req, next));
  const parameters = { 'X-Tenant': () => 'north', 'api-version': '2' };
  const sources = each((name) => [name, { baseUrl, parameters }]);
  startApp(
    provideHttpClient(withFetch(), withInterceptors([counted])),
    api.provideDataLayer({ sources }),
    ...providers,
  );
}

const call = (repository: string, method: string, args?: object) =>
  firstValueFrom(get(api[`${repository}Repository`])[method](args));
const json = { 'content-type': 'application/json' };

it('hands over an undeclared body: JSON parsed, a file as a file, and nothing as undefined', async () => {
  start();
  replies.push([200, json, '{"id":1}'], [200, { 'content-type': 'application/pdf' }, PDF], [200, {}, '']);
  expect(await call('Nest', 'bare')).toEqual({ id: 1 });
  expect(await bytesOf(await call('Nest', 'bare'))).toEqual([...PDF]);
  expect(await call('Nest', 'bare')).toBeUndefined();
  expect(passedHttpClient).toBe(3);
});

it('takes the object with which an interceptor answers for an undeclared body', async () => {
  start(() => of(new HttpResponse({ status: 200, body: { id: 1 } })));
  expect(await call('Nest', 'bare')).toEqual({ id: 1 });
});

it("gives a download its name, and parses a download's failure", async () => {
  start();
  const disposition = `attachment; filename*=UTF-8''Entw%C3%BCrfe.pdf`;
  replies.push([200, { 'content-disposition': disposition }, PDF], [404, json, '{"message":"No such ticket"}']);
  const file = (await call('Books', 'getManuscript')) as File;
  expect([file instanceof File, file.name, await bytesOf(file)]).toEqual([true, 'Entwürfe.pdf', [...PDF]]);
  await expect(call('Travel', 'getTicket')).rejects.toMatchObject({
    kind: 'NOT_FOUND',
    message: 'No such ticket',
    body: { message: 'No such ticket' },
  });
});

it.each([
  ['Profiles', 'editProfile', { nickname: null, topics: [] }, 'application/json'],
  ['Tasks', 'patchTask', { title: null }, 'application/merge-patch+json'],
  ['Tasks', 'patchTask', [{ op: 'remove', path: '/title' }], 'application/json-patch+json'],
  ...[false, 0, '', null].map((value) => ['Settings', 'setValue', value, 'application/json'] as const),
])('sends %s.%s with %j as %s', async (repository, method, body, type) => {
  start();
  await call(repository, method, { body });
  expect([received[0].headers['content-type'], String(received[0].body)]).toEqual([type, JSON.stringify(body)]);
});

it('sends a body with a file as multipart', async () => {
  start();
  await call('Profiles', 'editProfile', { body: { avatar: new File([PDF], 'a.pdf') } });
  const [{ body, headers }] = received;
  const form = await new Response(new Uint8Array(body), { headers: headers as HeadersInit }).formData();
  expect(await bytesOf(form.get('avatar') as File)).toEqual([...PDF]);
});

it("sends a binding's Accept, shared parameters and a path's slashes, and gives a URL", async () => {
  start();
  replies.push([200, { 'content-type': 'text/csv' }, 'day,total']);
  expect(await call('Exports', 'salesCsv')).toBe('day,total');
  await call('Rooms', 'listRooms');
  await call('Files', 'getTree', { path: 'docs/a b?.txt' });
  expect(received).toMatchObject([
    { headers: { accept: 'text/csv' } },
    { url: '/rooms?api-version=2', headers: { 'x-tenant': 'north' } },
    { url: '/tree/docs/a%20b%3F.txt' },
  ]);
  expect(api.urlOf(get(api.BooksRepository), 'getCover', { id: '7' })).toBe(`${baseUrl}/books/7/cover`);
});

it('keeps bytes out of the transfer cache', async () => {
  Object.assign(globalThis, { ngServerMode: true });
  start(undefined, withHttpTransferCache({}));
  replies.push([200, json, '[]'], [200, json, '{"id":1}'], [200, { 'content-type': 'text/csv' }, 'day,total']);
  await call('Reports', 'getSales');
  await call('Nest', 'bare');
  await call('Exports', 'salesCsv');
  await call('Rooms', 'listRooms');
  const bodies = Object.values<{ value: { b: unknown } }>(JSON.parse(get(TransferState).toJson())).map(
    ({ value }) => value.b,
  );
  expect(bodies).toEqual(['[]', null]);
});

it('has generated tests that pass', async () => {
  expect(await runGeneratedSpecs(library)).toMatchObject({ failures: [], todos: [] });
});
