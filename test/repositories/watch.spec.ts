import { type Shop, startShop } from '../../examples/shop/servers/index.js';
import { memberOf } from '../../runtime/core/values.js';
import type { Watcher } from '../../runtime/index.js';
import type { IndexExports, Method, RepositoryBase } from '../support/exports.js';
import { generateShopLibrary, shopOptions } from '../support/shop.js';

/** The methods of both repositories. It has no index signature, so that a subclass can add its mappers. */
type Shared = RepositoryBase &
  Record<
    'listCustomers' | 'createCustomer' | 'updateCustomer' | 'order' | 'orders' | 'closeOrder' | 'shipOrder',
    Method
  > & {
    getCustomer(args: object): Promise<unknown>;
  };

let api: IndexExports<Shared>;
let shop: Shop;
let client: ReturnType<typeof api.createDataClient>;

beforeAll(async () => void (api = (await generateShopLibrary()).load()));
beforeEach(async () => {
  shop = await startShop();
  client = api.createDataClient({ ...shopOptions(shop), retry: false });
});
afterEach(() => shop.close());

/** Subscribes, and hands over each result or error in turn. */
function listen(watcher: Watcher<unknown>) {
  const heard: unknown[] = [];
  let taken = 0;
  let wake = () => {};
  const hear = (outcome: unknown) => {
    heard.push(outcome);
    wake();
  };
  const { unsubscribe } = watcher.subscribe({ next: hear, error: hear });
  async function next() {
    while (taken === heard.length) await new Promise<void>((resolve) => (wake = resolve));
    return heard[taken++];
  }
  return { heard, next, unsubscribe };
}

const idsOf = (list: { id: string }[]) => list.map(({ id }) => id).join();

function mappedRepositories() {
  class Customers extends api.CustomersRepository {
    mappers = {
      getCustomer: ({ name }: { name: string }) => name,
      listCustomers: ({ items }: { items: { name: string }[] }) => items.map(({ name }) => name[0]).join(''),
    };
  }
  class Orders extends api.OrderRepository {
    mappers = {
      order: (order: { status: string }) => order.status,
      orders: ({ nodes }: { nodes: { id: string }[] }) => idsOf(nodes),
    };
  }
  return { customers: new Customers(client), orders: new Orders(client) };
}

const rename = (customers: Shared, id: string, name: string) =>
  customers.updateCustomer({ id, body: { name, email: `${id}@example.com` } });

describe('on REST', () => {
  it('reads again after a write, until the last subscriber leaves', async () => {
    const { customers } = mappedRepositories();
    const watcher = api.watch(customers, 'getCustomer', { id: 'c1' });
    const first = listen(watcher);
    expect(await first.next()).toBe('Harbour Bakery');
    const second = listen(watcher);
    expect(await second.next()).toBe('Harbour Bakery');
    expect(shop.log).toHaveLength(1);

    first.unsubscribe();
    await rename(customers, 'c1', 'Quay Bakery');
    expect(await second.next()).toBe('Quay Bakery');
    second.unsubscribe();
    await rename(customers, 'c1', 'Unseen');
    await customers.listCustomers();
    expect(shop.log.filter((line) => line.startsWith('GET /api/customers/c1'))).toHaveLength(2);
    expect(first.heard).toHaveLength(1);
  });

  it('joins pages, and keeps them all current', async () => {
    const { customers } = mappedRepositories();
    const watcher = api.watch(customers, 'listCustomers', { limit: 2 });
    const { next, unsubscribe } = listen(watcher);
    expect([await next(), watcher.hasMore]).toEqual(['HC', true]);
    await Promise.all([watcher.fetchMore(), watcher.fetchMore()]);
    expect(await next()).toBe('HCHM');
    await rename(customers, 'c4', 'Zinnia');
    expect(await next()).toBe('HCHZ');
    await watcher.fetchMore();
    expect([await next(), watcher.hasMore]).toEqual(['HCHZS', false]);
    unsubscribe();
  });

  it('outlives an error, and a page that fails', async () => {
    const { customers } = mappedRepositories();
    const [token] = shop.store.tokens;
    const watcher = api.watch(customers, 'listCustomers', { limit: 3 });
    shop.store.tokens.clear();
    const { next, unsubscribe } = listen(watcher);
    expect(await next()).toMatchObject({ kind: 'UNAUTHENTICATED' });
    shop.store.tokens.add(token!);
    await watcher.refetch();
    expect(await next()).toBe('HCH');
    shop.store.tokens.clear();
    await expect(watcher.fetchMore()).rejects.toMatchObject({ kind: 'UNAUTHENTICATED' });
    expect(watcher.hasMore).toBe(true);
    unsubscribe();
  });
});

describe('on GraphQL', () => {
  it("shows a mutation's result without asking again, and takes back a refused optimistic one", async () => {
    const { orders } = mappedRepositories();
    const open = listen(api.watch(orders, 'order', { id: 'o1' }));
    const shipped = listen(api.watch(orders, 'order', { id: 'o2' }));
    expect([await open.next(), await shipped.next()]).toEqual(['OPEN', 'SHIPPED']);
    await orders.closeOrder({ id: 'o1' });
    expect(await open.next()).toBe('CLOSED');
    const refused = orders.closeOrder({ id: 'o2' }, { optimistic: { id: 'o2', status: 'CLOSED' } });
    await expect(refused).rejects.toMatchObject({ kind: 'BUSINESS_RULE' });
    expect([await shipped.next(), await shipped.next()]).toEqual(['CLOSED', 'SHIPPED']);
    expect(shop.log).toHaveLength(4);
  });

  it.each(['cache-and-network', 'no-cache'])('joins pages under %s', async (fetchPolicy) => {
    const watcher = api.watch(mappedRepositories().orders, 'orders', { first: 5 }, { fetchPolicy });
    const { heard, next, unsubscribe } = listen(watcher);
    await next();
    while (watcher.hasMore) await watcher.fetchMore();
    await watcher.refetch();
    const [five, ten, twelve] = [5, 10, 12].map((count) => idsOf(shop.store.orders.slice(0, count)));
    expect(heard).toEqual([five, ten, twelve, twelve]);
    unsubscribe();
  });
});

it("passes every value and error through the subclass's override", async () => {
  class Customers extends api.CustomersRepository {
    override async getCustomer({ id }: { id: string }) {
      const customer = await super.getCustomer({ id: `c${id}` }).catch(() => ({ name: 'nobody' }));
      return memberOf(customer, 'name');
    }
  }
  const customers = new Customers(client);
  const { next, unsubscribe } = listen(api.watch(customers, 'getCustomer', { id: '6' }));
  expect(await next()).toBe('nobody');
  await customers.createCustomer({ body: { name: 'Newcomer', email: 'new@example.com' } });
  expect(await next()).toBe('Newcomer');
  unsubscribe();
});

it('can be read in a loop, which its signal ends', async () => {
  const { orders } = mappedRepositories();
  const controller = new AbortController();
  const seen = [];
  for await (const status of api.watch(orders, 'order', { id: 'o1' }, { signal: controller.signal })) {
    seen.push(status);
    if (status === 'OPEN') await orders.shipOrder({ id: 'o1' });
    else controller.abort();
  }
  expect(seen).toEqual(['OPEN', 'SHIPPED']);
});

it('refuses to watch a write', () => {
  expect(() => listen(api.watch(mappedRepositories().orders, 'closeOrder', { id: 'o1' }))).toThrow('cannot be watched');
  expect(shop.store.order('o1').status).toBe('OPEN');
});
