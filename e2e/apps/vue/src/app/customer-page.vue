<script setup lang="ts">
import { useGetCustomer } from '@acme/data-layer/vue';
import { useGetCustomer as useListedCustomer } from '@acme/directory/vue';

const props = defineProps<{ id: string }>();
const { data: customer, error } = useGetCustomer(props);
const { data: listed } = useListedCustomer({ id: () => props.id });
</script>

<template>
  <p v-if="customer">{{ customer.name }}, a customer since {{ customer.since.getFullYear() }}</p>
  <p v-if="error" role="alert">{{ error.kind === 'NOT_FOUND' ? 'No such customer' : error.message }}</p>
  <p v-if="listed">In the directory: {{ listed.name }}</p>
</template>
