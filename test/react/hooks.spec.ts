import { Component, createElement as h, type ReactNode, StrictMode, Suspense } from 'react';
import { type Shop, startShop } from '../../examples/shop/servers/index.js';
import type { DataClient } from '../../runtime/index.js';
import type { InfiniteReadOptions } from '../../runtime/query/infinite-options.js';
import type { SubscriptionResult } from '../../runtime/react/index.js';
import type { IndexExports, Repository } from '../support/exports.js';
import type { Library } from '../support/library.js';
import { generateShopLibrary, type ShopCustomer, shopOptions } from '../support/shop.js';
import { eventually, installDom, render, unmountAll } from './dom.js';
import type { Hook, InfiniteResult, MutationResult, QueryHook, ReactExports } from './exports.js';

/** As the mappers below give it. */
type MappedOrder = { id: string; state: string };

type Update = { id: string; body: { name: string } };

/** The part of an `OptimisticCache` that is used here. */
interface Cache {
  update(method: string, args: object, change: (order: MappedOrder) => MappedOrder): void;
  updateItems(method: string, change: (customer: ShopCustomer) => ShopCustomer): void;
}

interface Api extends IndexExports, ReactExports {
  useGetCustomer: QueryHook<ShopCustomer>;
  useGetCustomerSuspense: Hook<{ data: ShopCustomer }>;
  useListCustomers: QueryHook<{ items: ShopCustomer[] }>;
  useUpdateCustomer: Hook<MutationResult>;
  useOrder: QueryHook<MappedOrder>;
  useOrdersInfinite: Hook<InfiniteResult<MappedOrder>>;
  useOrdersSuspenseInfinite: Hook<InfiniteResult<MappedOrder>>;
  useCloseOrder: Hook<MutationResult>;
  useOrderChanged: Hook<SubscriptionResult<MappedOrder>>;
  ordersInfiniteQueryOptions(orders: Repository, args: object): InfiniteReadOptions<unknown, unknown>;
}

const ORDER_REPOSITORY = `
  import { OrderRepositoryBase } from './order.repository.gen.js';
  const toOrder = ({ id, status }) => ({ id, state: status.toLowerCase() });
  export class OrderRepository extends OrderRepositoryBase {
    mappers = { order: toOrder, orders: (page) => page.nodes.map(toOrder), orderChanged: toOrder };
  }`;

let tanstack: typeof import('@tanstack/react-query');
let library: Library;
let api: Api;
let moved: Api;
let shop: Shop;
let client: DataClient;
let queryClient: InstanceType<typeof tanstack.QueryClient>;

beforeAll(async () => {
  await installDom();
  tanstack = jest.requireActual('@tanstack/react-query');
  const files = { 'src/lib/repositories/order/order.repository.ts': ORDER_REPOSITORY };
  library = await generateShopLibrary({ framework: 'react', importPath: '@shop/data' }, files);
  api = library.load('src/index.ts', 'src/react.ts');
  const methods = {
    getCustomer: { operation: 'bff:customer', nullAs: 'NOT_FOUND' },
    updateCustomer: { operation: 'bff:updateCustomer', args: { input: { id: '$id', '...': '$body' } } },
  };
  const config = { framework: 'react', importPath: '@shop/moved', repositories: { customers: { methods } } };
  moved = (await generateShopLibrary(config)).load('src/index.ts', 'src/react.ts');
});

beforeEach(async () => {
  shop = await startShop();
  client = clientOf(api);
  queryClient = new tanstack.QueryClient({
    defaultOptions: { queries: { gcTime: Infinity }, mutations: { gcTime: Infinity } },
  });
});

afterEach(async () => {
  unmountAll();
  queryClient.clear();
  await client.dispose();
  await shop.close();
});

const clientOf = (of: Api, options: object = {}) => of.createDataClient({ ...shopOptions(shop), ...options });
const provided = (child: ReactNode, of = api, given = client) =>
  h(of.DataLayerProvider, { client: given, queryClient }, child);
const states = (orders: { state: string }[] = []) => orders.map(({ state }) => state).join();

/** A `fetch` that holds back each write until it is released. */
function heldWrites() {
  const releases: (() => void)[] = [];
  async function held(url: string, init: RequestInit) {
    const isWrite = init.method === 'PUT' || String(init.body).includes('mutation');
    if (isWrite) await new Promise<void>((resolve) => releases.push(resolve));
    return fetch(url, init);
  }
  async function release(index: number) {
    await eventually(() => expect(releases[index]).toBeDefined());
    releases[index]!();
  }
  return { fetch: held, release };
}

class Boundary extends Component<{ children?: ReactNode }, { error?: { kind: string } }> {
  override state: { error?: { kind: string } } = {};
  static getDerivedStateFromError = (error: unknown) => ({ error });
  override render() {
    return this.state.error ? `caught ${this.state.error.kind}` : this.props.children;
  }
}

describe.each(['REST', 'GraphQL'])('the same components on %s', (transport) => {
  const of = () => (transport === 'REST' ? api : moved);

  it('load, fail, and follow their arguments', async () => {
    function Name({ id }: { id?: string }) {
      const { data, error, fetchStatus } = of().useGetCustomer(id ? { id } : tanstack.skipToken);
      return error?.kind ?? data?.name ?? fetchStatus;
    }
    const own = clientOf(of());
    const view = render(provided(h(Name), of(), own));
    await view.shows('idle');
    expect(shop.log).toEqual([]);
    view.rerender(provided(h(Name, { id: 'c1' }), of(), own));
    await view.shows('Harbour Bakery');
    view.rerender(provided(h(Name, { id: 'c9' }), of(), own));
    await view.shows('NOT_FOUND');
  });

  it('suspend, and throw to a boundary', async () => {
    const Name = ({ id }: { id: string }) => of().useGetCustomerSuspense({ id }).data.name;
    const guarded = (id: string) => h(Boundary, null, h(Suspense, { fallback: 'waiting' }, h(Name, { id })));
    await render(
      provided(
        [guarded('c1'), ' ', guarded('c9')].map((each, key) => h(StrictMode, { key }, each)),
        of(),
        clientOf(of()),
      ),
    ).shows('Harbour Bakery caught NOT_FOUND');
  });

  it('show a write at once, and take back only the one that fails', async () => {
    const writes = heldWrites();
    let update!: MutationResult;
    function Names() {
      update = of().useUpdateCustomer({
        optimistic: ({ id, body }: Update, cache: Cache) =>
          cache.updateItems('listCustomers', (each) => (each.id === id ? { ...each, name: `${body.name}?` } : each)),
      });
      return (
        of()
          .useListCustomers({ limit: 2 })
          .data?.items.map(({ name }) => name)
          .join() ?? ''
      );
    }
    const view = render(provided(h(Names), of(), clientOf(of(), { fetch: writes.fetch })));
    await view.shows('Harbour Bakery,Corner Books');
    const refused = update.mutateAsync({ id: 'c1', body: { name: 'A', email: shop.store.customer('c3').email } });
    const accepted = update.mutateAsync({ id: 'c2', body: { name: 'B', email: 'b@example.com' } });
    await view.shows('A?,B?');
    await writes.release(0);
    await expect(refused).rejects.toMatchObject({ kind: 'CONFLICT' });
    await view.shows('Harbour Bakery,B?');
    await writes.release(1);
    await accepted;
    await view.shows('Harbour Bakery,B');
  });
});

it('loads more, and shows a normalised update on every page without a request', async () => {
  let list!: InfiniteResult<MappedOrder>;
  let close!: MutationResult;
  function Orders() {
    list = api.useOrdersInfinite({ first: 2 });
    close = api.useCloseOrder({ invalidates: false });
    return `${states(list.data?.items)} in ${list.data?.pages.length}; ${api.useOrder({ id: 'o3' }).data?.state}`;
  }
  const view = render(provided(h(Orders)));
  await view.shows('open,shipped in 1; open');
  await list.fetchNextPage();
  await view.shows('open,shipped,open,open in 2; open');
  await close.mutateAsync({ id: 'o3' });
  await new api.OrderRepository(client).shipOrder({ id: 'o1' });
  await view.shows('shipped,shipped,closed,open in 2; closed');
  expect(shop.log).toHaveLength(5);

  while ((await list.fetchNextPage()).hasNextPage);
  await eventually(() => expect(list.data?.items.map(({ id }) => id)).toEqual(shop.store.orders.map(({ id }) => id)));
});

it("rolls back a refused write, with the server's message", async () => {
  const writes = heldWrites();
  let close!: MutationResult;
  function Order() {
    close = api.useCloseOrder({
      invalidates: false,
      optimistic: ({ id }: MappedOrder, cache: Cache) =>
        cache.update('order', { id }, (order) => ({ ...order, state: 'closing' })),
    });
    return [
      api.useOrder({ id: 'o1' }).data?.state,
      api.useOrder({ id: 'o2' }).data?.state,
      close.error?.message,
    ].join();
  }
  const view = render(provided(h(Order), api, clientOf(api, { fetch: writes.fetch })));
  await view.shows('open,shipped,');
  close.mutate({ id: 'o2' });
  await view.shows('open,closing,');
  await writes.release(0);
  await view.shows('open,shipped,Order o2 is already shipped.');
});

it('leaves retrying to the client', async () => {
  const down = jest.fn(() => new Response('', { status: 503 }));
  const Name = () => api.useGetCustomer({ id: 'c1' }).error?.kind ?? '';
  await render(provided(h(Name), api, clientOf(api, { fetch: down, retry: { attempts: 2, baseDelayMs: 1 } }))).shows(
    'SERVER',
  );
  expect(down).toHaveBeenCalledTimes(2);
});

it('subscribes while mounted, and its events reach other hooks', async () => {
  const onData = jest.fn();
  function Live() {
    const { data, status } = api.useOrderChanged({}, { onData });
    return `${status} ${data?.id} ${api.useOrder({ id: 'o1' }).data?.state}`;
  }
  const view = render(provided(h(Live)));
  await view.shows('pending undefined open');
  await shop.store.subscribed();
  shop.store.moveOrder('o1', 'SHIPPED');
  await view.shows('active o1 shipped');
  expect(onData.mock.calls).toEqual([[{ id: 'o1', state: 'shipped' }]]);
  unmountAll();
  await eventually(() => expect(shop.store.events.listenerCount('orderChanged')).toBe(0));
});

it('reports a subscription that fails, and can restart it', async () => {
  const [token] = shop.store.tokens;
  shop.store.tokens.clear();
  let live!: SubscriptionResult<MappedOrder>;
  const Live = () => (live = api.useOrderChanged()).error?.kind ?? live.status;
  const view = render(provided(h(Live)));
  await view.shows('UNAUTHENTICATED');
  shop.store.tokens.add(token!);
  live.restart();
  await shop.store.subscribed();
  await view.shows('pending');
});

it('starts from what a server prefetched, and keeps it current', async () => {
  const server = library.load<Api>('src/index.ts');
  const serverQueries = new tanstack.QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
  const orders = new server.OrderRepository(clientOf(server));
  await serverQueries.prefetchInfiniteQuery(server.ordersInfiniteQueryOptions(orders, { first: 2 }));
  const state = JSON.parse(JSON.stringify(tanstack.dehydrate(serverQueries)));

  let list!: InfiniteResult<MappedOrder>;
  const Orders = () =>
    states((list = api.useOrdersSuspenseInfinite({ first: 2 }, { staleTime: Infinity })).data?.items);
  const view = render(provided(h(tanstack.HydrationBoundary, { state }, h(Orders))));
  await view.shows('open,shipped');
  expect(shop.log).toHaveLength(1);
  await list.fetchNextPage();
  await view.shows('open,shipped,open,open');
  await new api.OrderRepository(client).closeOrder({ id: 'o1' });
  await view.shows('closed,shipped,open,open');
});

it('forgets what was read at sign-out and for a new client', async () => {
  const Name = () => api.useGetCustomer({ id: 'c1' }, { staleTime: Infinity }).data?.name ?? 'nobody';
  const view = render(provided(h(Name)));
  await view.shows('Harbour Bakery');
  shop.store.customer('c1').name = 'After sign-out';
  await client.clear();
  await view.shows('After sign-out');
  shop.store.tokens.clear();
  view.rerender(provided(h(Name), api, clientOf(api)));
  await view.shows('nobody');
});

it.each(['another library', 'another copy of the library'])('keeps apart from %s', async (which) => {
  const second = await startShop();
  try {
    second.store.customer('c1').name = 'Elsewhere';
    const other = which === 'another library' ? moved : library.load<Api>('src/index.ts', 'src/react.ts');
    const settings = { staleTime: Infinity, gcTime: Infinity };
    const Names = () => [api, other].map((each) => each.useGetCustomer({ id: 'c1' }, settings).data?.name).join();
    const inner = h(other.DataLayerProvider, { client: other.createDataClient(shopOptions(second)) }, h(Names));
    await render(h(api.DataLayerProvider, { client }, inner)).shows('Harbour Bakery,Elsewhere');
  } finally {
    await second.close();
  }
});
