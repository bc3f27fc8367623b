import type { Library } from '../support/library.js';
import { refusedLines } from '../support/refused-lines.js';
import { generateShopLibrary } from '../support/shop.js';

const ORDER_REPOSITORY = `
import { type ArgsOf, type CallOptions, items, pages, watch } from '../../../index.js';
import { type OrderMappers, OrderRepositoryBase } from './order.repository.gen.js';

const toOrder = ({ id, createdAt }: { id: string; createdAt: string }) => ({ id, created: new Date(createdAt) });
const mappers = {
  order: (order) => order && toOrder(order),
  orders: (page) => ({ ...page, nodes: page.nodes.map(toOrder) }),
  orderChanged: toOrder,
  closeOrder: async (order) => order.id,
} satisfies OrderMappers;

export class OrderRepository extends OrderRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;

  override async order(args: ArgsOf<OrderRepositoryBase, 'order'>, options?: CallOptions) {
    return super.order({ id: String(args.id).trim() }, options);
  }

  async dates(): Promise<Date[]> {
    const dates = (await this.orders()).nodes.map(({ created }) => created);
    for await (const order of items(this, 'orders')) dates.push(order.created);
    for await (const page of pages(this, 'orders', { first: 2 })) dates.push(...page.nodes.map(({ created }) => created));
    watch(this, 'order', { id: 'o1' }).subscribe((order) => order && dates.push(order.created));
    return dates;
  }
}`;

/** Each line that ends in a comment must be a compile error, and no other. */
const FEATURE = `
import { createDataClient, CustomersRepository, errorBody, type ItemOf, items, MovedRepository, OrderRepository, pages, type ResultOf, toResult, watch } from './index.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <A, B>(proof: Same<A, B>) => proof;
type Order = { id: string; created: Date };

export async function feature(error: unknown) {
  const client = createDataClient({ sources: { shop: { baseUrl: '/api' } } });
  createDataClient({ sources: { shpo: {} } }); // no such source
  const orders = new OrderRepository(client);
  const customers = new CustomersRepository(client);
  const moved = new MovedRepository(client);

  same<NonNullable<ResultOf<OrderRepository, 'order'>>, Order>(true);
  same<ResultOf<OrderRepository, 'orderChanged'>, Order>(true);
  same<ResultOf<OrderRepository, 'closeOrder'>, string>(true);
  same<ItemOf<OrderRepository, 'orders'>, Order>(true);
  same<ItemOf<CustomersRepository, 'listCustomers'>['email'], string>(true);
  same<ItemOf<MovedRepository, 'list'>['totalCents'], number>(true);
  same<ResultOf<MovedRepository, 'buyer'>['name'], string>(true);
  (await orders.shipOrder({ id: 'o1' }, { optimistic: { id: 'o1', status: 'SHIPPED' } })).createdAt.trim();
  (await orders.order({ id: 'o1' }))?.createdAt; // mapped away
  orders.order(); // needs arguments

  for await (const order of items(orders, 'orders')) order.created.getTime();
  for await (const page of pages(orders, 'orders', {}, { fetchPolicy: 'no-cache' })) page.totalCount.toFixed();
  for await (const order of orders.orderChanged()) order.created.getTime();
  for await (const order of watch(orders, 'order', { id: 'o1' })) order?.created.getTime();
  pages(orders, 'order', { id: 'o1' }); // has no pages
  pages(orders, 'orders', { first: 'two' }); // wrong argument
  watch(orders, 'order'); // needs arguments

  errorBody(error, customers, 'updateCustomer', 409)?.title.trim();
  errorBody(error, customers, 'getCustomer', 409); // not declared
  errorBody(error, moved, 'either', 404)?.title.trim();
  const result = await toResult(orders.closeOrder({ id: 'o1' }));
  if (result.ok) result.data.trim();
  else result.error.kind.trim();

  moved.update({ id: 'c1', body: { name: 'a', email: 'b' } });
  moved.update({ id: 'c1', body: { name: 'a' } }); // the input needs more
  moved.update({ id: 'c1', body: { name: 'a', email: 'b', vip: true } }); // the input has no such field
  moved.list({ size: 2, status: 'OPEN' });
  (await moved.either({ id: '1' })).id.trim();
  (await moved.either({ id: '1' })).email; // only one variant has it
}`;

let library: Library;

beforeAll(async () => {
  const methods = {
    update: { operation: 'bff:updateCustomer', args: { input: { id: '$id', '...': '$body' } } },
    list: { operation: 'bff:orders', args: { first: '$size' }, result: 'nodes' },
    buyer: { operation: 'bff:order', result: 'customer', nullAs: 'NOT_FOUND' },
    either: { default: 'a', variants: { a: 'shop:getCustomer', b: { operation: 'bff:order', nullAs: 'NOT_FOUND' } } },
  };
  library = await generateShopLibrary(
    { repositories: { moved: { methods } } },
    { 'src/lib/repositories/order/order.repository.ts': ORDER_REPOSITORY, 'src/feature.ts': FEATURE },
  );
});

it.each(['strict', 'nx-default'] as const)('types follow mappers and bindings under %s', (flags) => {
  const commented = FEATURE.split('\n').flatMap((line) => line.split(' // ')[1] ?? []);
  expect(refusedLines(library, 'src/feature.ts', flags)).toEqual(commented);
});
