import type { OrderFieldsFragment } from '../../contracts/bff/index.js';
import { type OrdersMappers, OrdersRepositoryBase } from './orders.repository.gen.js';

/** An order as the app thinks of it: with a date in place of the server's text. */
export interface Order extends Omit<OrderFieldsFragment, 'createdAt'> {
  created: Date;
}

function toOrder({ createdAt, ...order }: OrderFieldsFragment): Order {
  return { ...order, created: new Date(createdAt) };
}

const mappers = {
  order: (order) => order && toOrder(order),
  orders: (page) => ({ ...page, nodes: page.nodes.map(toOrder) }),
  closeOrder: toOrder,
  shipOrder: toOrder,
  orderChanged: toOrder,
} satisfies OrdersMappers;

export class OrdersRepository extends OrdersRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;
}
