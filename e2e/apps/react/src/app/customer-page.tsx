import { useGetCustomer } from '@acme/data-layer/react';
import { useGetCustomer as useListedCustomer } from '@acme/directory/react';

export function CustomerPage({ id }: { id: string }) {
  const { data: customer, error } = useGetCustomer({ id });
  const listed = useListedCustomer({ id }).data;
  return (
    <>
      {customer && <p>{`${customer.name}, a customer since ${customer.since.getFullYear()}`}</p>}
      {error && <p role="alert">{error.kind === 'NOT_FOUND' ? 'No such customer' : error.message}</p>}
      {listed && <p>In the directory: {listed.name}</p>}
    </>
  );
}
