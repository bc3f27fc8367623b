import '@angular/compiler';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { ApplicationRef, createEnvironmentInjector, EnvironmentInjector, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { gql } from 'apollo-angular';
import { HttpLink } from 'apollo-angular/http';
import { firstValueFrom, map, take, toArray } from 'rxjs';
import { type Shop, startShop } from '../../examples/shop/servers/index.js';
import { shopOptions } from '../support/shop.js';
import type { AngularExports, AngularRepository, ObservableMethod } from './exports.js';
import { customer, generateShop } from './libraries.js';
import { get, startApp, turn, until } from './platform.js';

interface Order {
  id: string;
  status: string;
}

type ShopRepository = AngularRepository<{
  getCustomer: ObservableMethod<{ id: string; name: string }>;
  order: ObservableMethod<Order>;
  orders: ObservableMethod<{ nodes: Order[] }>;
  orderChanged: ObservableMethod<Order>;
  uploadFile: ObservableMethod<{ id: string }>;
  downloadFile: ObservableMethod<Blob>;
}>;

let library: AngularExports<ShopRepository>;

beforeAll(async () => {
  library = (await generateShop()).load();
});

const make = <Value>(create: () => Value) => TestBed.runInInjectionContext(create);
const stable = () => get(ApplicationRef).whenStable();
const customerResource = (args: () => unknown, options?: object) =>
  make(() => library.dataResource(get(library.CustomersRepository), 'getCustomer', args, options));

describe('a resource', () => {
  let http: HttpTestingController;

  beforeEach(() => {
    startApp(provideHttpClient(), provideHttpClientTesting(), library.provideDataLayer({ retry: false }));
    http = TestBed.inject(HttpTestingController);
  });

  const requestFor = (path: string) => {
    TestBed.tick();
    return http.expectOne(`/api/customers${path}`);
  };

  it('follows its arguments, and cancels the request that they have made stale', async () => {
    const id = signal<string | undefined>(undefined);
    const resource = customerResource(() => id() && { id: id() });
    expect(resource.status()).toBe('idle');
    id.set('c1');
    const stale = requestFor('/c1');
    expect(resource.isLoading()).toBe(true);
    id.set('c2');
    requestFor('/c2').flush(customer('c2'));
    await stable();
    expect(stale.cancelled).toBe(true);
    expect(resource.value()).toMatchObject({ id: 'c2', created: expect.any(Date) });

    id.set('c3');
    const unwanted = requestFor('/c3');
    id.set(undefined);
    await stable();
    expect([unwanted.cancelled, resource.status(), resource.value()]).toEqual([true, 'idle', undefined]);
  });

  it('does not read again for arguments that are only a new object', async () => {
    const route = signal({ id: 'c1', tab: 1 });
    const resource = customerResource(() => ({ id: route().id }));
    requestFor('/c1').flush(customer('c1'));
    await stable();
    route.set({ id: 'c1', tab: 2 });
    TestBed.tick();
    http.verify();
    expect(resource.status()).toBe('resolved');
  });

  it('fails with a DataError, and keeps its value during a reload', async () => {
    const resource = customerResource(() => ({ id: 'c1' }));
    requestFor('/c1').flush({ title: 'Gone', status: 404 }, { status: 404, statusText: 'Not Found' });
    await stable();
    expect([resource.error()?.kind, resource.hasValue()]).toEqual(['NOT_FOUND', false]);

    resource.reload();
    requestFor('/c1').flush(customer('first'));
    await stable();
    resource.reload();
    const again = requestFor('/c1');
    expect([resource.status(), resource.value()?.id, resource.error()]).toEqual(['reloading', 'first', undefined]);
    again.flush(customer('second'));
    await stable();
    expect([resource.status(), resource.value()?.id]).toEqual(['resolved', 'second']);
  });

  it("gives a mapper's failure as a DataError too", async () => {
    const resource = customerResource(() => ({ id: 'c1' }), { validation: 'off' });
    requestFor('/c1').flush('null');
    await stable();
    expect(resource.error()).toMatchObject({ kind: 'UNKNOWN', cause: expect.any(TypeError) });
  });

  it.each(['itself', 'its injector'])('stops watching when %s is destroyed', async (which) => {
    const injector = createEnvironmentInjector([], get(EnvironmentInjector));
    const resource = library.dataResource(get(library.CustomersRepository), 'getCustomer', () => ({ id: 'c1' }), {
      injector,
    });
    const request = requestFor('/c1');
    (which === 'itself' ? resource : injector).destroy();
    get(library.DATA_CLIENT).invalidate();
    await stable();
    expect([request.cancelled, http.match(() => true)]).toEqual([true, []]);
  });

  it('keeps its items where a further page fails', async () => {
    const list = make(() => library.pagedResource(get(library.CustomersRepository), 'listCustomers'));
    requestFor('').flush({ items: [customer('c1')], nextCursor: 'c1' });
    await stable();
    const loading = list.loadMore();
    expect(list.isLoadingMore()).toBe(true);
    await turn();
    requestFor('?cursor=c1').flush('', { status: 500, statusText: 'Broken' });
    await loading;
    expect([list.items(), list.hasMore(), list.isLoadingMore()]).toEqual([['Customer c1'], true, false]);
    expect(list.loadMoreError()?.kind).toBe('SERVER');
  });
});

describe('against the shop', () => {
  let shop: Shop;
  const ids = (orders: Order[]) => orders.map(({ id }) => id);
  const start = (more = () => ({})) =>
    startApp(
      provideHttpClient(withFetch()),
      library.provideDataLayer(() => ({ ...shopOptions(shop), ...more() })),
    );

  beforeEach(async () => {
    shop = await startShop();
  });
  afterEach(async () => {
    TestBed.resetTestingModule();
    await shop.close();
  });

  it.each([
    ['REST', 'Customers', 'listCustomers', { limit: 2 }, [2, 4, 5]],
    ['GraphQL', 'Orders', 'orders', { first: 5 }, [5, 10, 12]],
  ])('loads more on %s, and keeps the pages through a reload', async (_, repository, method, args, counts) => {
    start();
    const list = make(() => library.pagedResource(get(library[`${repository}Repository`]), method, () => args));
    expect([list.items(), list.hasMore()]).toEqual([[], false]);
    await stable();
    const seen = [list.items().length];
    while (list.hasMore()) {
      await list.loadMore();
      seen.push(list.items().length);
    }
    expect(seen).toEqual(counts);
    const asked = shop.log.length;
    list.reload();
    await stable();
    expect(shop.log.length).toBeGreaterThan(asked);
    expect(list.items()).toHaveLength(counts[2]);
  });

  it('reads a REST resource again after a write', async () => {
    start();
    const resource = customerResource(() => ({ id: 'c1' }));
    await stable();
    const body = { name: 'Renamed', email: 'new@shop.example' };
    await firstValueFrom(get(library.CustomersRepository).updateCustomer({ id: 'c1', body }));
    await stable();
    expect(resource.value()?.name).toBe('Renamed');
  });

  it('shows an optimistic result, and takes it back when it is refused', async () => {
    start();
    const orders = get(library.OrdersRepository);
    const statuses: string[] = [];
    library.watch$(orders, 'order', { id: 'o2' }).subscribe(({ status }) => statuses.push(status));
    await stable();
    const optimistic = { __typename: 'Order', id: 'o2', status: 'CLOSED' };
    const closing = firstValueFrom(orders.closeOrder({ id: 'o2' }, { optimistic }));
    await expect(closing).rejects.toMatchObject({ kind: 'BUSINESS_RULE', message: 'Order o2 is already shipped.' });
    await until(() => statuses.length === 3);
    expect(statuses).toEqual(['SHIPPED', 'CLOSED', 'SHIPPED']);
  });

  it("brings a subscription's changes to a resource, and leaves the application stable", async () => {
    start();
    const orders = get(library.OrdersRepository);
    const resource = make(() => library.dataResource(orders, 'order', () => ({ id: 'o1' })));
    const change = firstValueFrom(orders.orderChanged());
    await Promise.all([stable(), shop.store.subscribed()]);
    shop.store.moveOrder('o1', 'SHIPPED');
    expect((await change).id).toBe('o1');
    await until(() => resource.value()?.status === 'SHIPPED');
    await until(() => shop.store.events.listenerCount('orderChanged') === 0);
  });

  it('fetches pages and items no further than they are taken', async () => {
    start();
    const pages$ = library.pages$(get(library.OrdersRepository), 'orders', { first: 2 });
    const items$ = library.items$(get(library.CustomersRepository), 'listCustomers', { limit: 2 });
    const idsOfPage = map(({ nodes }: { nodes: Order[] }) => ids(nodes));
    expect(await firstValueFrom(pages$.pipe(idsOfPage, take(2), toArray()))).toEqual([
      ['o1', 'o2'],
      ['o3', 'o4'],
    ]);
    expect(await firstValueFrom(items$.pipe(take(2), toArray()))).toEqual(['Harbour Bakery', 'Corner Books']);
    await stable();
    expect(shop.log).toHaveLength(3);
  });

  it("shares its cache and its credentials with apollo-angular's service", async () => {
    start();
    const resource = make(() => library.dataResource(get(library.OrdersRepository), 'order', () => ({ id: 'o1' })));
    await stable();
    const mutation = gql('mutation Ship { shipOrder(id: "o1") { id status } }');
    await firstValueFrom(make(() => library.injectApollo(library.bffSource)).mutate({ mutation }));
    await until(() => resource.value()?.status === 'SHIPPED');
    expect(shop.log).toHaveLength(2);
  });

  it("sends through apollo-angular's own link where it is given one", async () => {
    start(() => ({ httpLink: inject(HttpLink).create({}) }));
    expect(await firstValueFrom(get(library.OrdersRepository).order({ id: 'o1' }))).toMatchObject({ id: 'o1' });
  });

  it('uploads and downloads a file', async () => {
    start();
    const files = get(library.FilesRepository);
    const { id } = await firstValueFrom(files.uploadFile({ body: { file: new File(['héllo'], 'a.txt') } }));
    expect(await (await firstValueFrom(files.downloadFile({ id }))).text()).toBe('héllo');
    expect(await firstValueFrom(files.deleteFile({ id }))).toBeUndefined();
    await expect(firstValueFrom(files.downloadFile({ id }))).rejects.toMatchObject({
      message: `There is no file ${id}.`,
    });
  });
});
