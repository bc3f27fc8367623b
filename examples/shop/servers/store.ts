import { EventEmitter } from 'node:events';
import { seedCustomers, seedOrders, type Customer, type Order, type OrderStatus } from './seed.js';

/** The bearer token that a new shop accepts. */
export const SHOP_TOKEN = 'shop-token';

export type CustomerDetails = Pick<Customer, 'name' | 'email'>;

/** Something the shop will not do. Each server says so in its own protocol. */
export class Refusal extends Error {
  constructor(
    readonly code: 'UNAUTHENTICATED' | 'NOT_FOUND' | 'CONFLICT' | 'BUSINESS_RULE',
    message: string,
  ) {
    super(message);
  }
}

/** The data and the rules that both servers share. */
export class Store {
  /** Replace a token here to see a client refresh its own. */
  readonly tokens = new Set([SHOP_TOKEN]);
  readonly customers = seedCustomers();
  readonly orders = seedOrders();
  readonly events = new EventEmitter<{ orderChanged: [Order]; newListener: [string] }>();
  private readonly files = new Map<string, File>();
  private uploads = 0;

  authenticate(authorization: unknown): void {
    if (![...this.tokens].some((token) => authorization === `Bearer ${token}`)) {
      throw new Refusal('UNAUTHENTICATED', 'Sign in first.');
    }
  }

  customer(id: string): Customer {
    return existing(withId(this.customers, id), `customer ${id}`);
  }

  createCustomer({ name, email }: CustomerDetails): Customer {
    const customer = { id: `c${this.customers.length + 1}`, name, email, createdAt: new Date().toISOString() };
    this.refuseTakenEmail(customer.id, email);
    this.customers.push(customer);
    return customer;
  }

  updateCustomer(id: string, { name, email }: CustomerDetails): Customer {
    const customer = this.customer(id);
    this.refuseTakenEmail(id, email);
    return Object.assign(customer, { name, email });
  }

  order(id: string): Order {
    return existing(withId(this.orders, id), `order ${id}`);
  }

  /** Only an open order can change its status. */
  moveOrder(id: string, status: OrderStatus): Order {
    const order = this.order(id);
    if (order.status !== 'OPEN') {
      throw new Refusal('BUSINESS_RULE', `Order ${id} is already ${order.status.toLowerCase()}.`);
    }
    order.status = status;
    this.events.emit('orderChanged', { ...order });
    return order;
  }

  /** Settles once someone listens to `orderChanged`: a change made any earlier would reach nobody. */
  async subscribed(): Promise<void> {
    if (this.events.listenerCount('orderChanged') > 0) return;
    await new Promise((resolve) => this.events.once('newListener', resolve));
  }

  file(id: string): File {
    return existing(this.files.get(id), `file ${id}`);
  }

  /** Gives the new file's id. */
  addFile(file: File): string {
    const id = `f${++this.uploads}`;
    this.files.set(id, file);
    return id;
  }

  deleteFile(id: string): void {
    this.file(id);
    this.files.delete(id);
  }

  private refuseTakenEmail(id: string, email: string): void {
    if (this.customers.some((other) => other.id !== id && other.email === email)) {
      throw new Refusal('CONFLICT', `Another customer has the address ${email}.`);
    }
  }
}

export function withId<T extends { id: string }>(items: T[], id: string): T | undefined {
  return items.find((item) => item.id === id);
}

export function totalCents(order: Order): number {
  return order.lines.reduce((sum, line) => sum + line.quantity * line.unitPriceCents, 0);
}

/** The items that follow the one whose id is the cursor. */
export function pageAfter<T extends { id: string }>(
  all: T[],
  cursor: string | null | undefined,
  size: number,
): { items: T[]; endCursor: string | null; hasMore: boolean } {
  const start = all.findIndex((item) => item.id === cursor) + 1;
  const items = all.slice(start, start + size);
  return { items, endCursor: items.at(-1)?.id ?? null, hasMore: start + size < all.length };
}

function existing<T>(value: T | undefined, description: string): T {
  if (value === undefined) throw new Refusal('NOT_FOUND', `There is no ${description}.`);
  return value;
}
