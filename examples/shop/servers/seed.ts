export interface Customer {
  id: string;
  name: string;
  email: string;
  createdAt: string;
}

export type OrderStatus = 'OPEN' | 'SHIPPED' | 'CLOSED';

export interface Order {
  id: string;
  status: OrderStatus;
  customerId: string;
  lines: { product: string; quantity: number; unitPriceCents: number }[];
  createdAt: string;
}

const BUSINESSES = ['Harbour Bakery', 'Corner Books', 'Hilltop Cafe', 'Mill Lane Florist', 'Station Deli'];
const PRODUCTS = ['Paper bags', 'Till rolls', 'Gift ribbon', 'Price labels'];
const ORDER_COUNT = 12;

/** `c1` to `c5`. */
export function seedCustomers(): Customer[] {
  return BUSINESSES.map((name, index) => ({
    id: `c${index + 1}`,
    name,
    email: `orders@${name.toLowerCase().replaceAll(' ', '-')}.example`,
    createdAt: new Date(Date.UTC(2026, 0, 5 + index, 9)).toISOString(),
  }));
}

/** `o1` to `o12`. Every third one, starting with `o2`, has shipped; the others are open. */
export function seedOrders(): Order[] {
  return Array.from({ length: ORDER_COUNT }, (_, index) => ({
    id: `o${index + 1}`,
    status: index % 3 === 1 ? 'SHIPPED' : 'OPEN',
    customerId: `c${(index % BUSINESSES.length) + 1}`,
    lines: PRODUCTS.slice(index % PRODUCTS.length).map((product, line) => ({
      product,
      quantity: line + 1,
      unitPriceCents: 450 + 50 * index,
    })),
    createdAt: new Date(Date.UTC(2026, 1, 1 + index, 12)).toISOString(),
  }));
}
