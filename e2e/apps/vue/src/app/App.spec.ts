import { MockDataLayerPlugin } from '@acme/data-layer/testing';
import { mount } from '@vue/test-utils';
import { vi } from 'vitest';
import App from './App.vue';

it("lists the mock client's orders", async () => {
  const app = mount(App, { global: { plugins: [MockDataLayerPlugin] } });
  await vi.waitFor(() => expect(app.findAll('tr')).not.toHaveLength(0), { timeout: 20_000 });
}, 30_000);
