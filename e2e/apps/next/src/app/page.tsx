import { CustomersRepository, getCustomerQueryOptions, OrdersRepository } from '@acme/data-layer';
import { dehydrate, HydrationBoundary, QueryClient } from '@tanstack/react-query';
import { CloseButton } from './close-button';
import { Customer } from './customer';
import { clientForRequest } from './server-client';

export default async function Page() {
  const client = await clientForRequest();
  const queryClient = new QueryClient();
  const [orders] = await Promise.all([
    new OrdersRepository(client).orders({ first: 2 }, { fetchOptions: { cache: 'no-store' } }),
    queryClient.prefetchQuery(getCustomerQueryOptions(new CustomersRepository(client), { id: 'c1' })),
  ]);
  return (
    <HydrationBoundary state={dehydrate(queryClient)}>
      <Customer id="c1" />
      {orders.nodes.map(({ id, status }) => (
        <section key={id}>
          <p>{`${id} is ${status}`}</p>
          <CloseButton id={id} />
        </section>
      ))}
    </HydrationBoundary>
  );
}
