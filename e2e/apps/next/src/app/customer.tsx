'use client';
import { useGetCustomer } from '@acme/data-layer/react';
import { useEffect } from 'react';

export function Customer({ id }: { id: string }) {
  const { data } = useGetCustomer({ id }, { staleTime: Infinity });
  useEffect(() => document.body.setAttribute('data-hydrated', ''), []);
  return <p>{data && `${data.name}, a customer since ${data.since.getFullYear()}`}</p>;
}
