<script setup lang="ts">
import { useCloseOrder, useDataClient, useGetCustomer, useOrderChanged, useUpdateCustomer } from '@acme/data-layer/vue';
import { useDataClient as useDirectoryClient, useGetCustomer as useListedCustomer } from '@acme/directory/vue';
import { ref } from 'vue';

const clients = [useDataClient(), useDirectoryClient()];
const token = ref('');
const renaming = ref('idle');
const closing = ref('idle');
const { data: customer } = useGetCustomer({ id: 'c1' });
const { data: listed } = useListedCustomer({ id: 'c1' }, { staleTime: Infinity });
const { data: lastChange } = useOrderChanged();
const closeOrder = useCloseOrder();
const update = useUpdateCustomer({ call: { retry: { maxDelayMs: 600_000, when: announceRetry } } });

function announceRetry() {
  renaming.value = 'waiting for a retry';
  return true;
}

function rename() {
  const body = { name: 'Renamed', email: 'renamed@example.com' };
  update.mutateAsync({ id: 'c2', body }).catch((error: Error) => (renaming.value = error.name));
}

function close() {
  closing.value = 'pending';
  closeOrder.mutateAsync({ id: 'o1' }).catch((error: Error) => (closing.value = error.name));
}

function switchUser() {
  Reflect.set(globalThis, 'shopToken', token.value);
  for (const client of clients) void client.clear();
}
</script>

<template>
  <p>Customer: {{ customer?.name ?? 'none' }}</p>
  <p>Listed: {{ listed?.name ?? 'none' }}</p>
  <p>Last change: {{ lastChange?.id ?? 'none' }}</p>
  <p>Rename: {{ renaming }}</p>
  <p>Close: {{ closing }}</p>
  <button @click="rename">Rename</button>
  <button @click="close">Close o1</button>
  <input v-model="token" aria-label="Token" />
  <button @click="switchUser">Switch user</button>
</template>
