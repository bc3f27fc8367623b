import '@angular/compiler';
import {
  HttpClient,
  HttpContext,
  HttpContextToken,
  HttpEventType,
  type HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
  ɵwithHttpTransferCache as withHttpTransferCache,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  ApplicationRef,
  effect,
  inject,
  InjectionToken,
  makeStateKey,
  PLATFORM_ID,
  signal,
  TransferState,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom, of, tap, toArray } from 'rxjs';
import type { AngularExports, AngularRepository, ObservableMethod } from './exports.js';
import { customer, generateFeed, generateShop } from './libraries.js';
import { get, startApp, turn, until } from './platform.js';

let shop: AngularExports;
let feed: AngularExports<AngularRepository<{ followNews: ObservableMethod<string> }>>;

beforeAll(async () => {
  shop = (await generateShop()).load();
  feed = (await generateFeed()).load();
});

function start(providers: Parameters<typeof startApp>, interceptors: HttpInterceptorFn[] = []) {
  startApp(provideHttpClient(withInterceptors(interceptors)), provideHttpClientTesting(), ...providers);
  return TestBed.inject(HttpTestingController);
}

const header =
  (name: string, value: string): HttpInterceptorFn =>
  (req, next) =>
    next(req.clone({ setHeaders: { [name]: value } }));
const readCustomer = (options?: object) =>
  firstValueFrom(get(shop.CustomersRepository).getCustomer({ id: 'c1' }, options));

describe('a repository', () => {
  it('sends nothing until subscribed to, then at once, and anew for each subscriber', async () => {
    const http = start([shop.provideDataLayer({ sources: { shop: { auth: { token: () => 'secret' } } } })]);
    const customer$ = get(shop.CustomersRepository).getCustomer({ id: 'c1' });
    http.verify();
    for (const id of ['first', 'second']) {
      const results = firstValueFrom(customer$.pipe(toArray()));
      const request = http.expectOne('/api/customers/c1');
      expect(request.request.headers.get('authorization')).toBe('Bearer secret');
      request.flush(customer(id));
      expect(await results).toMatchObject([{ id, created: new Date('2026-01-05T09:00:00.000Z') }]);
    }
  });

  it.each([
    ['an API key', () => get(feed.PostsRepository).countDrafts(), '/feed/drafts?key=k'],
    ['a query', () => get(shop.OrdersRepository).order({ id: 'o1' }), '/graphql'],
    ['a mutation', () => get(shop.OrdersRepository).closeOrder({ id: 'o1' }), '/graphql'],
  ])('sends %s at once, and cancels it at unsubscribing', (_, call, url) => {
    const auth = { token: 'k' };
    const http = start([
      shop.provideDataLayer({ sources: { bff: { auth } } }),
      feed.provideDataLayer({ sources: { feed: { auth } } }),
    ]);
    const subscription = call().subscribe();
    const request = http.expectOne(url);
    subscription.unsubscribe();
    expect(request.cancelled).toBe(true);
  });

  it('cancels when the application is destroyed', () => {
    const http = start([shop.provideDataLayer()]);
    const subscription = get(shop.CustomersRepository).getCustomer({ id: 'c1' }).subscribe();
    const request = http.expectOne('/api/customers/c1');
    TestBed.resetTestingModule();
    expect([request.cancelled, subscription.closed]).toEqual([true, true]);
  });

  it('shows a JSON body as an object, and fails with a DataError', async () => {
    const http = start([shop.provideDataLayer()]);
    const body = { name: 'Corner Books', email: 'books@shop.example' };
    const created = firstValueFrom(get(shop.CustomersRepository).createCustomer({ body }));
    const request = http.expectOne({ method: 'POST', url: '/api/customers' });
    expect(request.request.body).toEqual(body);
    request.flush({ title: 'Taken', status: 409 }, { status: 409, statusText: 'Conflict' });
    await expect(created).rejects.toMatchObject({ kind: 'CONFLICT', message: 'Taken', declaredAs: '409' });
  });

  it('reports the progress of an upload', async () => {
    const http = start([shop.provideDataLayer()]);
    const onUploadProgress = jest.fn();
    const body = { file: new File(['abcd'], 'a.txt') };
    const stored = firstValueFrom(get(shop.FilesRepository).uploadFile({ body }, { onUploadProgress }));
    const request = http.expectOne('/api/files');
    expect(request.request.reportProgress).toBe(true);
    request.event({ type: HttpEventType.UploadProgress, loaded: 2, total: 4 });
    request.flush({ id: 'f1', name: 'a.txt', size: 4 }, { status: 201, statusText: 'Created' });
    expect(await stored).toMatchObject({ id: 'f1' });
    expect(onUploadProgress.mock.calls).toEqual([[{ loaded: 2, total: 4 }]]);
  });

  it('does not make an effect depend on the signal behind a token', () => {
    const token = signal('first');
    const http = start([shop.provideDataLayer({ sources: { shop: { auth: { token } } } })]);
    const customers = get(shop.CustomersRepository);
    TestBed.runInInjectionContext(() => effect(() => customers.getCustomer({ id: 'c1' }).subscribe()));
    TestBed.tick();
    token.set('second');
    TestBed.tick();
    expect(http.match('/api/customers/c1')).toHaveLength(1);
  });

  it('gives a stream item by item, and closes it at unsubscribing', async () => {
    const cancel = jest.fn();
    const body = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from('"a"\n"b"\n')), cancel });
    start([feed.provideDataLayer({ fetch: () => new Response(body) })]);
    const seen: string[] = [];
    const subscription = get(feed.PostsRepository)
      .followNews()
      .subscribe((post: string) => seen.push(post));
    await until(() => seen.length === 2);
    await get(ApplicationRef).whenStable();
    subscription.unsubscribe();
    await turn();
    expect([seen, cancel.mock.calls.length]).toEqual([['a', 'b'], 1]);
  });
});

describe('provideDataLayer', () => {
  it('takes its options from a factory that injects', () => {
    const URL = new InjectionToken('url', { factory: () => '/v2' });
    const http = start([shop.provideDataLayer(() => ({ sources: { shop: { baseUrl: inject(URL) } } }))]);
    get(shop.CustomersRepository).getCustomer({ id: 'c1' }).subscribe();
    expect(http.match('/v2/customers/c1')).toHaveLength(1);
  });

  it('is asked for by name where it is missing', () => {
    start([feed.provideDataLayer()]);
    expect(() => get(shop.CustomersRepository)).toThrow('Add provideDataLayer()');
  });

  it("keeps each library's policies to its own requests", () => {
    const http = start([
      shop.provideDataLayer({ httpInterceptors: [header('x-shop', '1')], sources: { shop: { auth: { token: 't' } } } }),
      feed.provideDataLayer({ locale: 'de', correlation: false }),
    ]);
    get(shop.CustomersRepository).getCustomer({ id: 'c1' }).subscribe();
    get(feed.PostsRepository).listPosts().subscribe();
    get(HttpClient).get('/api/customers/c1').subscribe();
    expect(http.match(() => true).map(({ request }) => request.headers.keys().sort())).toEqual([
      ['accept', 'authorization', 'x-correlation-id', 'x-shop'],
      ['accept', 'accept-language'],
      [],
    ]);
  });
});

describe('interceptors', () => {
  it("runs the library's and then the app's at each try, with the call's context", async () => {
    const MARK = new HttpContextToken(() => '');
    const seen: string[] = [];
    const record =
      (name: string): HttpInterceptorFn =>
      (req, next) => {
        seen.push(`${name} ${req.context.get(MARK)} ${inject(HttpClient) instanceof HttpClient}`);
        return next(req).pipe(tap({ error: ({ status }) => seen.push(`${name} ${status}`) }));
      };
    const options = { retry: { baseDelayMs: 0 }, httpInterceptors: [record('library')] };
    const http = start([shop.provideDataLayer(options)], [record('app')]);
    const result = readCustomer({ httpContext: new HttpContext().set(MARK, 'marked') });
    http.expectOne('/api/customers/c1').flush('', { status: 503, statusText: 'Busy' });
    await until(() => seen.length === 6);
    http.expectOne('/api/customers/c1').flush(customer('c1'));
    await result;
    const oneTry = ['library marked true', 'app marked true'];
    expect(seen).toEqual([...oneTry, 'app 503', 'library 503', ...oneTry]);
  });

  it('accepts an object from one that answers by itself', async () => {
    start([shop.provideDataLayer()], [() => of(new HttpResponse({ body: customer('own') }))]);
    expect(await readCustomer()).toMatchObject({ id: 'own' });
  });

  it("gives way to the fetch option, which the library's still reach", async () => {
    const fetch = jest.fn().mockResolvedValue(Response.json(customer('c1')));
    const options = { fetch, correlation: false, httpInterceptors: [header('x-library', '1')] };
    const http = start([shop.provideDataLayer(options)], [header('x-app', '1')]);
    expect(await readCustomer()).toMatchObject({ id: 'c1' });
    expect(fetch.mock.calls[0][1].headers).toEqual({ accept: 'application/json', 'x-library': '1' });
    http.verify();
  });

  it.each([
    ['a link', 200, { link: '<http://127.0.0.1:9/next>; rel="next"' }],
    ['a redirect', 302, { location: 'http://127.0.0.1:9/next' }],
  ])('adds no credentials of theirs where %s leads to another origin', async (_, status, headers) => {
    const options = { httpInterceptors: [header('x-key', 'secret')] };
    const http = start([feed.provideDataLayer(options)], [header('authorization', 'secret')]);
    const posts = firstValueFrom(feed.items$(get(feed.PostsRepository), 'listPosts').pipe(toArray()));
    await turn();
    const own = http.expectOne('/feed/posts');
    expect(own.request.headers.keys()).toEqual(expect.arrayContaining(['x-key', 'authorization']));
    own.flush(['a'], { status, statusText: 'See', headers });
    await turn();
    const foreign = http.expectOne('http://127.0.0.1:9/next');
    expect(foreign.request.headers.keys().filter((name) => !name.startsWith('accept'))).toEqual([]);
    foreign.flush(['b']);
    expect(await posts).toContain('b');
  });
});

describe('rendering on a server', () => {
  afterEach(() => Reflect.deleteProperty(globalThis, 'ngServerMode'));

  it('keeps the application unstable until a result has arrived, also between requests', async () => {
    const token = Promise.withResolvers<string>();
    const fetch = () => Response.json(customer('c1'));
    start([shop.provideDataLayer({ fetch, sources: { shop: { auth: { token: () => token.promise } } } })]);
    const order: string[] = [];
    get(shop.CustomersRepository)
      .getCustomer({ id: 'c1' })
      .subscribe(() => order.push('result'));
    const stable = get(ApplicationRef).whenStable();
    setTimeout(() => token.resolve('late'), 20);
    await stable.then(() => order.push('stable'));
    expect(order).toEqual(['result', 'stable']);
  });

  it('opens no subscription', async () => {
    const onEvent = jest.fn();
    start([shop.provideDataLayer({ onEvent }), { provide: PLATFORM_ID, useValue: 'server' }]);
    expect(await firstValueFrom(get(shop.OrdersRepository).orderChanged().pipe(toArray()))).toEqual([]);
    expect(onEvent).not.toHaveBeenCalled();
  });

  it('hands anonymous reads to the browser, and no read with credentials', async () => {
    const providers = () => [
      // The part of provideClientHydration() that needs no page.
      withHttpTransferCache({}),
      shop.provideDataLayer({ validation: 'off', sources: { shop: { auth: { token: 'shop-secret' } } } }),
      feed.provideDataLayer({
        transferCache: { includeHeaders: ['etag'] },
        sources: { feed: { auth: { token: 'feed-secret' } } },
      }),
    ];
    const callAll = () => {
      const [orders, posts] = [get(shop.OrdersRepository), get(feed.PostsRepository)];
      return [
        feed.items$(posts, 'listPosts').pipe(toArray()),
        orders.order({ id: 'o1' }),
        posts.countDrafts(),
        posts.countDrafts(undefined, { transferCache: true, dedupe: false }),
        get(shop.CustomersRepository).getCustomer({ id: 'c1' }),
      ].map((call) => firstValueFrom(call));
    };
    const answerAll = async (http: HttpTestingController) => {
      const asked: string[] = [];
      for (let round = 0; round < 2; round++) {
        await turn();
        for (const each of http.match(() => true)) {
          const { url, body } = each.request;
          asked.push(body?.operationName ?? url);
          if (url === '/feed/posts') each.flush(['a'], { headers: { link: '</feed/more>; rel="next"' } });
          else if (url === '/feed/more') each.flush(['b']);
          else if (url === '/graphql') each.flush({ data: { order: null } });
          else each.flush(url.includes('drafts') ? 3 : customer('c1'));
        }
      }
      return asked.sort();
    };

    Object.assign(globalThis, { ngServerMode: true });
    const server = start(providers());
    const rendered = Promise.all(callAll());
    expect(await answerAll(server)).toHaveLength(6);
    const state = get(TransferState).toJson();
    expect(state).not.toContain('secret');
    const expected = await rendered;
    TestBed.resetTestingModule();

    Object.assign(globalThis, { ngServerMode: false });
    const browser = start(providers());
    for (const [key, value] of Object.entries(JSON.parse(state)))
      get(TransferState).set(makeStateKey<unknown>(key), value);
    const hydrated = Promise.all(callAll());
    expect(await answerAll(browser)).toEqual(['/api/customers/c1', ...Array(2).fill('/feed/drafts?key=feed-secret')]);
    expect(await hydrated).toEqual(expected);
    expect(expected[0]).toEqual(['a', 'b']);
  });
});
