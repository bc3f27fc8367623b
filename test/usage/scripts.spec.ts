import { itFindsWhatIsMarked } from './callers.js';

const WITH_ORDERS = `import { OrdersRepository, createDataClient, errorBody, items, pages, urlOf, watch } from '@acme/data';
  const id = '7', orders = new OrdersRepository(createDataClient());`;

describe('calls', () => {
  itFindsWhatIsMarked({
    'direct.ts': `${WITH_ORDERS}
      orders.getOrder({ id }); // uses: getOrder
      orders
        ?.listOrders(); // uses: listOrders
      orders['closeOrder']({ id }); // uses: closeOrder
      export const bound = orders.getOrder.bind(orders); // uses: getOrder
      const { listOrders: list } = orders; // uses: listOrders
      export const run = ({ closeOrder }: OrdersRepository) => closeOrder; // uses: closeOrder`,
    'lookalikes.ts': `${WITH_ORDERS}
      // orders.getOrder({ id })
      const text = 'orders.getOrder({ id })';
      const other = { getOrder: () => text };
      other.getOrder();
      function local() {
        class OrdersRepository { getOrder() {} }
        const items = (...given: string[]) => given;
        items('orders', 'listOrders');
        new OrdersRepository().getOrder();
      }
      declare const anything: any;
      anything.getOrder();
      type Order = Awaited<ReturnType<typeof orders.getOrder>>;`,
    'barrel.ts': `export { OrdersRepository as Sales, items as each } from '@acme/data';
      export * as data from '@acme/data';`,
    'aliased.ts': `import { Sales as Shop, each, data } from './barrel';
      declare const shop: Shop;
      shop.getOrder({ id: '7' }); // uses: getOrder
      each(shop, 'listOrders'); // uses: listOrders
      new data.NotesRepository(data.createDataClient()).getNote(); // uses: getNote
      import('@acme/data').then(({ watch }) => watch(shop, 'getOrder', { id: '7' })); // uses: getOrder`,
    'by-name.ts': `${WITH_ORDERS}
      items(orders, 'listOrders'); // uses: listOrders
      pages(orders, \`listOrders\`); // uses: listOrders
      const name = 'getOrder';
      watch(orders, name, { id }); // uses: getOrder
      errorBody(undefined, orders, 'closeOrder', 409); // uses: closeOrder`,
    'subclass.ts': `${WITH_ORDERS}
      class Cached extends OrdersRepository {
        override getOrder(args: { id: string }) {
          return super.getOrder(args); // uses: getOrder
        }
        all() {
          return items(this, 'listOrders'); // uses: listOrders
        }
        close() {
          return this.$call('closeOrder', { id }); // uses: closeOrder
        }
      }
      declare const cached: Cached;
      cached.getOrder({ id }); // uses: getOrder
      cached.all();`,
    'facade.ts': `${WITH_ORDERS}
      export class Checkout {
        constructor(private readonly sales: OrdersRepository) {}
        load = () => this.sales.getOrder({ id }); // uses: getOrder
      }
      console.log(new Checkout(orders));
      const all = { orders, list: [orders], later: async () => orders };
      all.list[0].listOrders(); // uses: listOrders
      (await all.later()).closeOrder({ id }); // uses: closeOrder
      const read = (from: Pick<OrdersRepository, 'getOrder'>) => from.getOrder({ id }); // uses: getOrder
      read(orders);
      function first<R extends OrdersRepository>(from: R) {
        return from.listOrders(); // uses: listOrders
      }
      first(orders);
      const byName = new Map<string, OrdersRepository>([['a', orders]]);
      Promise.resolve(orders).then((each) => each.getOrder({ id })); // uses: getOrder
      if (orders && orders instanceof OrdersRepository) Object.freeze(orders);`,
    'port.ts': `export interface Reader { getOrder(args: { id: string }): unknown }
      export function show(reader: Reader) {
        reader.getOrder({ id: '7' }); // uses: getOrder
      }`,
    'adapter.ts': `${WITH_ORDERS}
      import { show } from './port';
      show(orders); // uses: getOrder?interface`,
    'kept.ts': `${WITH_ORDERS}
      let later: OrdersRepository | undefined;
      later = orders;
      later?.getOrder({ id }); // uses: getOrder
      for (const each of [orders]) each.listOrders(); // uses: listOrders
      const calls = { read: () => orders.getOrder.call(orders, { id }) }; // uses: getOrder
      type Closer = Omit<OrdersRepository, 'getOrder'>;
      export const close = (closer: Closer) => closer.closeOrder({ id }); // uses: closeOrder
      urlOf(orders, 'getOrder', { id }); // uses: getOrder`,
    'far/holder.ts': `${WITH_ORDERS}
      export const { held } = { held: { inner: orders } };
      export default () => held;`,
    'far/barrel.ts': `export * as all from './holder';
      export { default as getHolder, held as renamed } from './holder';`,
    'far/user.ts': `import fromDefault from './holder';
      import * as barrel from './barrel';
      import { all, getHolder as get, renamed } from './barrel';
      console.log(fromDefault().inner); // uses: orders?escaped
      console.log(get().inner); // uses: orders?escaped
      console.log(renamed); // uses: orders?escaped
      console.log(all); // uses: orders?escaped
      console.log(barrel); // uses: orders?escaped
      import('./holder').then((module) => console.log(module)); // uses: orders?escaped`,
    'plain.js': `const { NotesRepository } = require('@acme/data');
      new NotesRepository().getNote(); // uses: getNote`,
    'routes.gen.ts': `// Written by another tool.
      ${WITH_ORDERS}
      orders.listOrders(); // uses: listOrders`,
    'doubles.spec.ts': `${WITH_ORDERS}
      import { createMockClient } from '@acme/data/testing';
      createMockClient({ orders: { getOrder: { id } } });
      jest.spyOn(orders, 'closeOrder');
      expect(orders).toBeDefined();`,
    '__mocks__/orders.ts': `${WITH_ORDERS}
      orders.listOrders();`,
    'card.vue': `<script setup lang="ts">
      ${WITH_ORDERS}
      orders.listOrders(); // uses: listOrders
      </script>
      <template>
        <button @click="orders.closeOrder({ id })">orders.getOrder()</button> <!-- uses: closeOrder -->
      </template>`,
  });
});

describe('what cannot be followed', () => {
  itFindsWhatIsMarked({
    'dynamic.ts': `${WITH_ORDERS}
      declare const name: string, either: 'getOrder' | 'closeOrder', key: keyof OrdersRepository;
      orders[name](); // uses: orders?dynamic-name
      orders[name as 'getOrder']({ id }); // uses: orders?dynamic-name
      orders[key]; // uses: orders?dynamic-name
      orders[either]({ id }); // uses: getOrder?dynamic-name closeOrder?dynamic-name
      items(orders, name as never); // uses: orders?dynamic-name
      watch(...([orders, name] as const)); // uses: orders?dynamic-name
      const { [name]: method } = orders; // uses: orders?dynamic-name
      const all = { orders };
      all[name]; // uses: orders?dynamic-name`,
    'untyped.ts': `${WITH_ORDERS}
      declare function send(value: any): void;
      send(orders); // uses: orders?escaped
      (orders as any).whatever(); // uses: orders?escaped
      const loose: unknown = orders; // uses: orders?escaped
      const record: Record<string, any> = orders; // uses: orders?escaped
      (window as any).orders = orders; // uses: orders?escaped
      const give = (): object => orders; // uses: orders?escaped
      const mixed = id ? orders : JSON.parse(id); // uses: orders?escaped
      send(OrdersRepository); // uses: orders?escaped
      orders.$operations; // uses: orders?escaped
      Object.values(orders); // uses: orders?escaped
      Reflect.get(orders, id); // uses: orders?escaped`,
    'nested.ts': `${WITH_ORDERS}
      declare function send(value: any): void;
      send({ deep: [{ orders }] }); // uses: orders?escaped
      send(() => orders); // uses: orders?escaped
      const services = { orders, count: 1 };
      send(services); // uses: orders?escaped
      send({ ...services }); // uses: orders?escaped
      send(services.count);
      const counted: { count: number } = services;
      const loose: { orders: unknown } = services; // uses: orders?escaped
      const list = [orders];
      const anyList: readonly any[] = list; // uses: orders?escaped
      list.forEach((each: any) => each.whatever()); // uses: orders?escaped
      list.forEach(send); // uses: orders?escaped
      class Open { sales = orders; }
      send(new Open()); // uses: orders?escaped`,
    'generic.ts': `${WITH_ORDERS}
      const call = <R>(target: R, name: keyof R) => (target[name] as () => void)();
      call(orders, 'getOrder'); // uses: orders?escaped
      class Store<R> { constructor(private readonly source: R) {} }
      new Store(orders); // uses: orders?escaped`,
    'namespace.ts': `import * as data from '@acme/data';
      declare const name: string;
      data[name]; // uses: orders?dynamic-name getNote?dynamic-name`,
    'unresolved.ts': `import { OrdersRepository } from '~data'; // uses: orders?unresolved
      import { notes } from '~services';
      notes.getNote(); // uses: getNote?unresolved`,
  });
});

describe('a repository that a global type has', () => {
  itFindsWhatIsMarked({
    'globals.d.ts': "interface Window { shop: import('@acme/data').OrdersRepository }",
    'user.ts': 'console.log(window.shop); // uses: orders?escaped',
  });
});
