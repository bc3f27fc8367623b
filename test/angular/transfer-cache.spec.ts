import '@angular/compiler';
import {
  HttpContext,
  HttpContextToken,
  type HttpInterceptorFn,
  provideHttpClient,
  withInterceptors,
  ɵwithHttpTransferCache as withHttpTransferCache,
} from '@angular/common/http';
import { makeStateKey, TransferState } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { delay, firstValueFrom } from 'rxjs';
import { FaultyServer, status } from '../transport/faulty-server.js';
import { graphql, rest } from '../transport/protocols.js';
import { loadLibrary } from '../transport/subject.js';
import { QUICK_RETRY } from '../transport/suite/harness.js';
import { get, startApp } from './platform.js';
import { type AngularNotes, angularSubject } from './subject.js';

describe.each([rest, graphql])('the transfer cache, over $name', (protocol) => {
  let library: AngularNotes;
  let server: FaultyServer;
  /** The state that the server has written into the page. */
  let page: string;

  beforeAll(async () => {
    library = await loadLibrary(angularSubject(protocol));
  });
  beforeEach(async () => {
    server = await new FaultyServer(protocol).start();
    server.otherwise = ({ headers }) => ({ note: { reader: `${headers['x-tenant']} ${server.requests.length}` } });
  });
  afterEach(() => {
    Reflect.deleteProperty(globalThis, 'ngServerMode');
    return server.stop();
  });

  function start(isServer: boolean, options: object = {}, interceptors: HttpInterceptorFn[] = []) {
    TestBed.resetTestingModule();
    Object.assign(globalThis, { ngServerMode: isServer });
    startApp(
      provideHttpClient(withInterceptors(interceptors)),
      // The part of provideClientHydration() that needs no page.
      withHttpTransferCache({}),
      library.provideDataLayer({ retry: QUICK_RETRY, sources: { notes: { baseUrl: server.baseUrl, ...options } } }),
    );
  }

  function hydrate(options?: object, interceptors?: HttpInterceptorFn[]) {
    page = get(TransferState).toJson();
    start(false, options, interceptors);
    for (const [key, value] of Object.entries(JSON.parse(page)))
      get(TransferState).set(makeStateKey<unknown>(key), value);
  }

  const read = async (options?: object, id = '1') =>
    (await firstValueFrom(get(library.NotesRepository).note({ id }, options))).reader;
  const write = () => firstValueFrom(get(library.NotesRepository).touchNote({ id: '1' }));
  const readFor = (tenant: string) => read({ headers: { 'X-Tenant': tenant } });

  it('answers each read with its own reply, where they differ only in a header', async () => {
    const readAll = async () => [await readFor('north'), await readFor('south'), await readFor('north')];
    start(true);
    expect(await readAll()).toEqual(['north 1', 'south 2', 'north 1']);
    hydrate();
    expect([...(await readAll()), await readFor('west')]).toEqual(['north 1', 'south 2', 'north 1', 'west 3']);
  });

  it("keeps reads at once apart, also behind an app's slow interceptor", async () => {
    const slow: HttpInterceptorFn = (req, next) => next(req).pipe(delay(1));
    const readAll = async () => (await Promise.all(['north', 'south'].map(readFor))).map((text) => text.split(' ')[0]);
    start(true, {}, [slow]);
    expect(await readAll()).toEqual(['north', 'south']);
    hydrate({}, [slow]);
    expect(await readAll()).toEqual(['north', 'south']);
  });

  it('keeps apart the reads that an interceptor tells apart by their context', async () => {
    const TENANT = new HttpContextToken(() => '');
    const tenant: HttpInterceptorFn = (req, next) =>
      next(req.clone({ setHeaders: { 'X-Tenant': req.context.get(TENANT) } }));
    const readIn = (name: string) => read({ httpContext: new HttpContext().set(TENANT, name) });
    start(true, {}, [tenant]);
    expect([await readIn('north'), await readIn('south')]).toEqual(['north 1', 'south 2']);
    hydrate({}, [tenant]);
    expect(await readIn('south')).toBe('south 3');
  });

  it('gives no reply from before a write, on the server, in the page or in the browser', async () => {
    start(true);
    await Promise.all([read(), read({}, 'other')]);
    await write();
    expect(await read()).toBe('undefined 4');
    hydrate();
    expect(page.match(/undefined \d/g)).toEqual(['undefined 4']);
    expect(await read()).toBe('undefined 4');
    await write();
    expect(await read()).toBe('undefined 6');
  });

  it('gives none after sign-out', async () => {
    start(true);
    await read();
    hydrate();
    await get(library.DATA_CLIENT).clear();
    expect(await read()).toBe('undefined 2');
  });

  it('stores the reply to a retry, and not the refusal before it', async () => {
    server.script({ refuse: { status: 429, code: 'RATE_LIMITED' } });
    if (protocol === graphql) {
      server.script({ reply: { status: 200, body: { errors: [{ extensions: { code: 'RATE_LIMITED' } }] } } });
    }
    start(true);
    const rendered = await read();
    hydrate();
    expect([await read(), page]).toEqual([rendered, expect.not.stringContaining('RATE_LIMITED')]);
  });

  it('follows a redirect once, on the server', async () => {
    server.script(({ url }) => status(protocol === rest ? 302 : 307, { location: `/moved${url}` }));
    start(true);
    expect(await read()).toBe('undefined 2');
    hydrate();
    expect([await read(), server.requests.length]).toEqual(['undefined 2', 2]);
  });

  it("leaves the last word to Angular, which sees the credentials that the app's interceptors add", async () => {
    const signedIn: HttpInterceptorFn = (req, next) => next(req.clone({ setHeaders: { authorization: 'Bearer t' } }));
    start(true, {}, [signedIn]);
    await read();
    expect(get(TransferState).toJson()).toBe('{}');

    start(true);
    await read();
    hydrate({}, [signedIn]);
    expect(await read()).toBe('undefined 3');
  });
});
