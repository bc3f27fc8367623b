// The page around the screen. Its URL has the addresses and the flags.
import { createDataClient, type DataEvent, OrdersRepository } from '@acme/data-layer';
import { showOrders, showRows, submitOrder } from './screen';

const flags = new URLSearchParams(location.search);
const auth = { token: 'token-of-ada' };
const shadows: DataEvent[] = [];
const client = createDataClient({
  sources: { shop: { baseUrl: `${flags.get('rest')}`, auth }, 'orders-bff': { baseUrl: `${flags.get('bff')}`, auth } },
  variant: () => flags.get('variant') ?? undefined,
  shadowReads: Number(flags.get('shadow')),
  onEvent: (event) => event.type === 'shadow' && shadows.push(event),
});

async function showJoinedOrders(): Promise<void> {
  const { nodes } = await new OrdersRepository(client).ordersScreen();
  showRows(
    nodes.map(({ id, customer, status }) => [id, customer?.name, status === 'IN_TRANSIT' ? 'On its way' : 'Open']),
  );
}

Object.assign(window, {
  shadows,
  showOrders: () => showOrders(client),
  showJoinedOrders,
  submitOrder: (email: string) => submitOrder(client, email),
});
