import {
  useCloseOrder,
  useDataClient,
  useGetCustomer,
  useOrderChanged,
  useUpdateCustomer,
} from '@acme/data-layer/react';
import { createDataClient, CustomersRepository, getCustomerQueryOptions } from '@acme/directory';
import { useDataClient as useDirectoryClient, useGetCustomer as useListedCustomer } from '@acme/directory/react';
import { dehydrate, type DehydratedState, HydrationBoundary, QueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';

/** What a server would do: the page's own directory client makes no call before the sign-out. */
async function prefetch(): Promise<DehydratedState> {
  const client = createDataClient({ sources: { shop: { baseUrl: '/public/api' } } });
  const queryClient = new QueryClient();
  await queryClient.prefetchQuery(getCustomerQueryOptions(new CustomersRepository(client), { id: 'c1' }));
  return dehydrate(queryClient);
}

export function SwitchUserPage() {
  const [state, setState] = useState<DehydratedState>();
  useEffect(() => void prefetch().then(setState), []);
  return (
    state && (
      <HydrationBoundary state={state}>
        <Account />
      </HydrationBoundary>
    )
  );
}

function Account() {
  const clients = [useDataClient(), useDirectoryClient()];
  const [token, setToken] = useState('');
  const [renaming, setRenaming] = useState('idle');
  const [closing, setClosing] = useState('idle');
  const customer = useGetCustomer({ id: 'c1' }).data;
  const listed = useListedCustomer({ id: 'c1' }, { staleTime: Infinity }).data;
  const lastChange = useOrderChanged().data;
  const closeOrder = useCloseOrder();
  const announceRetry = () => {
    setRenaming('waiting for a retry');
    return true;
  };
  const update = useUpdateCustomer({ call: { retry: { maxDelayMs: 600_000, when: announceRetry } } });

  function rename() {
    const body = { name: 'Renamed', email: 'renamed@example.com' };
    update.mutateAsync({ id: 'c2', body }).catch((error: Error) => setRenaming(error.name));
  }

  function close() {
    setClosing('pending');
    closeOrder.mutateAsync({ id: 'o1' }).catch((error: Error) => setClosing(error.name));
  }

  function switchUser() {
    Reflect.set(globalThis, 'shopToken', token);
    for (const client of clients) void client.clear();
  }

  return (
    <>
      <p>Customer: {customer?.name ?? 'none'}</p>
      <p>Listed: {listed?.name ?? 'none'}</p>
      <p>Last change: {lastChange?.id ?? 'none'}</p>
      <p>Rename: {renaming}</p>
      <p>Close: {closing}</p>
      <button onClick={rename}>Rename</button>
      <button onClick={close}>Close o1</button>
      <input aria-label="Token" onChange={(event) => setToken(event.target.value)} />
      <button onClick={switchUser}>Switch user</button>
    </>
  );
}
