<script setup lang="ts">
import { useUploadFile } from '@acme/data-layer/vue';

const { mutate, data: stored } = useUploadFile();

function upload({ target }: Event) {
  const file = (target as HTMLInputElement).files?.[0];
  if (file) mutate({ body: { file } });
}
</script>

<template>
  <label>File <input type="file" @change="upload" /></label>
  <p v-if="stored">Stored {{ stored.name }} ({{ stored.size }} bytes) as {{ stored.id }}</p>
</template>
