import {
  type AuthOptions,
  type CallOptions,
  createDataClient,
  CustomersRepository,
  OrdersRepository,
} from '@acme/data-layer';

/** One read over each protocol, with a client of their own. */
export async function readBoth(id: number, options?: CallOptions, auth?: AuthOptions): Promise<string> {
  auth ??= { token: process.env.SHOP_TOKEN };
  const client = createDataClient({
    sources: { shop: { baseUrl: process.env.REST_URL, auth }, bff: { baseUrl: process.env.GRAPHQL_URL, auth } },
  });
  const [customer, order] = await Promise.all([
    new CustomersRepository(client).getCustomer({ id: `c${id}` }, options),
    new OrdersRepository(client).order({ id: `o${id}` }, options),
  ]);
  return `${customer.name}: ${order?.status}`;
}
