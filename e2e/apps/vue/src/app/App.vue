<script setup lang="ts">
import CustomerPage from './customer-page.vue';
import OrdersPage from './orders-page.vue';
import SwitchUserPage from './switch-user-page.vue';
import UploadPage from './upload-page.vue';

const [, section, id = ''] = window.location.pathname.split('/');
</script>

<template>
  <h1>Shop</h1>
  <OrdersPage v-if="section === ''" />
  <CustomerPage v-if="section === 'customers'" :id="id" />
  <SwitchUserPage v-if="section === 'switch-user'" />
  <UploadPage v-if="section === 'upload'" />
</template>
