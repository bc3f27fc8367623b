'use client';
import { useActionState } from 'react';
import { closeOrder } from './actions';

export function CloseButton({ id }: { id: string }) {
  const [result, close] = useActionState(closeOrder.bind(null, id), undefined);
  return (
    <form action={close}>
      <button>Close {id}</button>
      {result?.error && <p role="alert">{`${result.error.kind}: ${result.error.message}`}</p>}
    </form>
  );
}
