<script setup lang="ts">
import { useCloseOrder, useOrderChanged, useOrdersInfinite } from '@acme/data-layer/vue';

const { data: orders, isPending, hasNextPage, isFetchingNextPage, fetchNextPage } = useOrdersInfinite({ first: 5 });
const { data: lastChange } = useOrderChanged();
const {
  mutate: close,
  data: closed,
  error,
} = useCloseOrder({
  optimistic: ({ id }, cache) =>
    cache.updateItems('orders', (order) => (order.id === id ? { ...order, status: 'CLOSED' } : order)),
});
</script>

<template>
  <p v-if="isPending">Loading orders</p>
  <table>
    <tbody>
      <tr v-for="{ id, customer, status } in orders?.items" :key="id" :data-testid="id">
        <td>{{ id }}</td>
        <td>{{ customer.name }}</td>
        <td>{{ status }}</td>
        <td><button @click="close({ id })">Close</button></td>
      </tr>
    </tbody>
  </table>
  <button v-if="hasNextPage" :disabled="isFetchingNextPage" @click="fetchNextPage()">Load more</button>
  <p v-if="closed">Closed {{ closed.id }}</p>
  <p v-if="error" role="alert">{{ error.message }}</p>
  <p v-if="lastChange">Last change: {{ lastChange.id }}</p>
</template>
