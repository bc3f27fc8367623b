// The orders screen. It is copied into the workspace, which compiles it against the data layer with and without the BFF.
import { type DataClient, CustomersRepository, isDataError, OrdersRepository } from '@acme/data-layer';

export function showRows(rows: unknown[][]): void {
  const table = document.body.appendChild(document.createElement('table'));
  for (const cells of rows) {
    const row = table.insertRow();
    for (const cell of cells) row.insertCell().textContent = String(cell);
  }
}

/** One request for the list, and one for each row. */
export async function showOrders(client: DataClient): Promise<void> {
  const { data } = await new OrdersRepository(client).findAll({ limit: 6 });
  const customers = new CustomersRepository(client);
  const rows = data.map(async ({ id, customerId, status, note }) => {
    const { name } = await customers.findOne({ id: customerId });
    return [id, name, status === 'in-transit' ? 'On its way' : 'Open', note];
  });
  showRows(await Promise.all(rows));
}

export async function submitOrder(client: DataClient, contactEmail: string): Promise<void> {
  try {
    await new OrdersRepository(client).create({ body: { customerId: 1, contactEmail } });
  } catch (error) {
    if (!isDataError(error, 'VALIDATION')) throw error;
    for (const { field, message } of error.fieldErrors ?? [])
      Object.assign(document.body.appendChild(document.createElement('output')), { name: field, value: message });
  }
}
