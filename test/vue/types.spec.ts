import { refusedLines } from '../support/refused-lines.js';
import { generateShopLibrary } from '../support/shop.js';
import { snippetsOf } from '../support/snippets.js';

/** Each line that ends in a comment must be a compile error, and no other. */
const FEATURE = `
import { useInfiniteQuery, useMutation, useQuery } from '@tanstack/vue-query';
import { createApp, ref } from 'vue';
import { CustomersRepository } from './index.js';
import { MockDataLayerPlugin } from './testing.js';
import * as hooks from './vue.js';

createApp({}).use(MockDataLayerPlugin).use(MockDataLayerPlugin, { mocks: { customers: { getCustomer: { name: 'Ann' } } } });

export async function useFeature() {
  const customers = hooks.useRepository(CustomersRepository);
  hooks.useGetCustomer({ id: ref('c1') }).data.value?.name.trim();
  hooks.useGetCustomer(ref({ id: 'c1' }), { select: ({ name }) => name }).data.value?.trim();
  hooks.useGetCustomer({ id: ref(1) }); // wrong type
  hooks.useGetCustomer(); // needs arguments
  (await hooks.useGetCustomerSuspense({ id: 'c1' })).error.value?.kind.trim();
  hooks.useListCustomersInfinite().data.value?.items[0]?.email.trim();
  useQuery(hooks.getCustomerQueryOptions(customers, { id: 'c1' })).data.value?.name.trim();
  useInfiniteQuery(hooks.listCustomersInfiniteQueryOptions(customers)).data.value?.items[0]?.name.trim();
  useMutation(hooks.createCustomerMutationOptions(customers)).mutate({ body: { name: 'a', email: 'b' } });
  hooks.useCreateCustomer({ onSuccess: (customer) => customer.email.trim() }).mutate({ body: { name: 'a', email: 'b' } });
  hooks.useCreateCustomer().mutate({ body: { name: 'a' } }); // incomplete
}`;

it.each(['strict', 'nx-default'] as const)(
  "compiles the guide's examples and types the composables under %s",
  async (flags) => {
    const sources = { shop: { schema: 'shop.yaml', repositories: 'all' }, bff: { schema: 'bff.graphql' } };
    const config = { framework: 'vue', sources, repositories: { orders: { from: 'bff' } } };
    const library = await generateShopLibrary(config, { ...snippetsOf('vue.md'), 'src/feature.ts': FEATURE });
    expect(refusedLines(library, 'src/feature.ts', flags)).toEqual(['wrong type', 'needs arguments', 'incomplete']);
  },
);
