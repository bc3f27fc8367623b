'use server';
import { OrdersRepository, toResult } from '@acme/data-layer';
import { revalidatePath } from 'next/cache';
import { clientForRequest } from './server-client';

export async function closeOrder(id: string) {
  const result = await toResult(new OrdersRepository(await clientForRequest()).closeOrder({ id }));
  if (result.ok) revalidatePath('/');
  return result;
}
