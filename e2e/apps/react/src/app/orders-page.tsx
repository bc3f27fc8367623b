import { useCloseOrder, useOrderChanged, useOrdersInfinite } from '@acme/data-layer/react';

export function OrdersPage() {
  const orders = useOrdersInfinite({ first: 5 });
  const lastChange = useOrderChanged().data;
  const close = useCloseOrder({
    optimistic: ({ id }, cache) =>
      cache.updateItems('orders', (order) => (order.id === id ? { ...order, status: 'CLOSED' } : order)),
  });
  return (
    <>
      {orders.isPending && <p>Loading orders</p>}
      <table>
        <tbody>
          {orders.data?.items.map(({ id, customer, status }) => (
            <tr key={id} data-testid={id}>
              <td>{id}</td>
              <td>{customer.name}</td>
              <td>{status}</td>
              <td>
                <button onClick={() => close.mutate({ id })}>Close</button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {orders.hasNextPage && (
        <button disabled={orders.isFetchingNextPage} onClick={() => orders.fetchNextPage()}>
          Load more
        </button>
      )}
      {close.data && <p>Closed {close.data.id}</p>}
      {close.error && <p role="alert">{close.error.message}</p>}
      {lastChange && <p>Last change: {lastChange.id}</p>}
    </>
  );
}
