// What an app does with the library. The demo runs it against the servers in ./servers.
import {
  createDataClient,
  CustomersRepository,
  FilesRepository,
  isDataError,
  items,
  OrdersRepository,
} from './libs/data-layer/src/index.js';

const [restUrl, graphqlUrl, token] = process.argv.slice(2);
const auth = { token: () => token };
const client = createDataClient({ sources: { shop: { baseUrl: restUrl, auth }, bff: { baseUrl: graphqlUrl, auth } } });
const customers = new CustomersRepository(client);
const files = new FilesRepository(client);
const orders = new OrdersRepository(client);

async function overRest(): Promise<void> {
  const names: string[] = [];
  for await (const customer of items(customers, 'listCustomers', { limit: 2 })) names.push(customer.name);
  console.log(`Customers, two to a page: ${names.join(', ')}`);

  await customers.getCustomer({ id: 'c1' });
  const { email } = await customers.getCustomer({ id: 'c1' });
  console.log(`Read twice, the second time by ETag: ${email}`);

  const stored = await files.uploadFile({ body: { file: new File(['Paper bags: 4.50'], 'prices.txt') } });
  const download = await files.downloadFile({ id: stored.id });
  console.log(`Uploaded ${stored.name} and got it back: ${await download.text()}`);

  await showFailure('An unknown customer', customers.getCustomer({ id: 'c404' }));
}

async function overGraphql(): Promise<void> {
  const { nodes, totalCount } = await orders.orders({ first: 3 });
  console.log(`Orders: ${nodes.map(({ id, status }) => `${id} ${status}`).join(', ')}, of ${totalCount}`);

  const closed = await orders.closeOrder({ id: 'o1' });
  console.log(`Order o1 is ${closed.status}. Its mapped date is in ${closed.created.getUTCFullYear()}.`);

  await showFailure('Closing a shipped order', orders.closeOrder({ id: 'o2' }));
}

async function showFailure(what: string, call: Promise<unknown>): Promise<void> {
  const outcome = await call.catch((error: unknown) => error);
  if (!isDataError(outcome)) throw new Error(`${what} should have failed with a DataError.`, { cause: outcome });
  console.log(`${what}: ${outcome.kind}, "${outcome.message}"`);
}

void overRest().then(overGraphql);
