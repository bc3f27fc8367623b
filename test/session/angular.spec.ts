import '@angular/compiler';
import {
  HttpContext,
  HttpContextToken,
  type HttpInterceptorFn,
  provideHttpClient,
  withFetch,
  withInterceptors,
} from '@angular/common/http';
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import type { AngularExports, AngularRepository, ObservableMethod } from '../angular/exports.js';
import { get, startApp } from '../angular/platform.js';
import { Accounts, classOf, gate, loadAccounts, type Note, SOURCES } from './accounts.js';

const TENANT = new HttpContextToken(() => '');
const addTenant: HttpInterceptorFn = (req, next) =>
  next(req.clone({ setHeaders: { 'X-Tenant': req.context.get(TENANT) } }));
const forTenant = (name: string) => ({ httpContext: new HttpContext().set(TENANT, name) });

let api: AngularExports<AngularRepository<{ me: ObservableMethod<Note> }>>;
let server: Accounts;
let user: string;

beforeAll(async () => void (api = await loadAccounts<typeof api>('angular')));
beforeEach(() => {
  server = new Accounts();
  user = 'ann';
  jest.spyOn(globalThis, 'fetch').mockImplementation((url, init) => server.fetch(String(url), init ?? {}));
  startApp(
    provideHttpClient(withFetch(), withInterceptors([addTenant])),
    api.provideDataLayer(server.options({ token: () => user }, { fetch: undefined, etag: true })),
  );
});
afterEach(() => jest.restoreAllMocks());

const stable = () => get(ApplicationRef).whenStable();

function signInAs(next: string) {
  user = next;
  return get(api.DATA_CLIENT).clear();
}

describe.each(SOURCES)('on %s', (source) => {
  const notes = () => get(classOf(api, source));
  const ownerFor = async (options: object) => (await firstValueFrom(notes().me({}, options))).owner;

  it('shares a request only among calls whose contexts hold the same', async () => {
    const owners = await Promise.all(['north', 'south', 'north'].map((name) => ownerFor(forTenant(name))));
    expect(owners).toEqual(['ann north', 'ann south', 'ann north']);
    expect(server.requests).toHaveLength(2);
  });

  it('answers no context with what is stored for another', async () => {
    for (const name of ['north', 'south', 'north']) {
      expect(await ownerFor({ ...forTenant(name), fetchPolicy: 'cache-first' })).toBe(`ann ${name}`);
    }
  });

  it('tells apart what one context has held at different times', async () => {
    const options = forTenant('north');
    server.before = () => options.httpContext.set(TENANT, 'south');
    expect([await ownerFor(options), await ownerFor(options)]).toEqual(['ann north', 'ann south']);
  });

  it("drops a resource's value at clear(), and loads the next user's", async () => {
    const me = TestBed.runInInjectionContext(() => api.dataResource(notes(), 'me'));
    await stable();
    expect(me.value()?.owner).toBe('ann');
    const reply = gate();
    server.before = () => reply.opened;
    const cleared = signInAs('bob');
    expect([me.status(), me.value()]).toEqual(['loading', undefined]);
    await cleared;
    reply.open();
    await stable();
    expect(me.value()?.owner).toBe('bob');
    expect(server.usersOf('me')).toEqual(['ann', 'bob']);
  });
});

it("begins a paged resource at the next user's first page", async () => {
  const list = TestBed.runInInjectionContext(() => api.pagedResource(get(api.RestRepository), 'listNotes'));
  await stable();
  await list.loadMore();
  expect(list.items()).toHaveLength(2);
  await signInAs('bob');
  expect(list.items()).toEqual([]);
  await stable();
  expect(list.items()).toMatchObject([{ id: '1', owner: 'bob' }]);
});
