import { buildSync } from 'esbuild';
import { generateLibrary, type Library } from '../support/library.js';
import { refusedLines } from '../support/refused-lines.js';
import { generateShopLibrary } from '../support/shop.js';
import { snippetsOf } from '../support/snippets.js';

const snippets = { ...snippetsOf('react.md'), ...snippetsOf('forms.md', (code) => !code.includes('@angular/')) };

const CUSTOMERS_REPOSITORY = `
import { type CustomersMappers, CustomersRepositoryBase } from './customers.repository.gen.js';
const mappers = {
  getCustomer: ({ name, createdAt }) => ({ name, created: new Date(createdAt) }),
  listCustomers: ({ items }) => items.map(({ createdAt }) => new Date(createdAt)),
} satisfies CustomersMappers;
export class CustomersRepository extends CustomersRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;
}`;

/** Each line that ends in a comment must be a compile error, and no other. */
const FEATURE = `
import { useInfiniteQuery, useMutation, useQueryClient, useSuspenseQuery } from '@tanstack/react-query';
import { CustomersRepository } from './index.js';
import * as hooks from './react.js';

export function useFeature() {
  const customers = hooks.useRepository(CustomersRepository);
  const options = hooks.getCustomerQueryOptions(customers, { id: 'c1' });
  hooks.useGetCustomer({ id: 'c1' }).data?.created.getTime();
  hooks.useGetCustomer({ id: 'c1' }, { select: ({ name }) => name }).data?.trim();
  hooks.useGetCustomer({ id: 'c1' }).data?.createdAt; // mapped away
  hooks.useGetCustomer(); // needs arguments
  hooks.useGetCustomerSuspense({ id: 'c1' }).data.created.getTime();
  useSuspenseQuery(options).error?.kind.trim();
  useQueryClient().getQueryData(options.queryKey)?.created.getTime();
  hooks.useListCustomersInfinite().data?.items[0]?.getTime();
  hooks.useListCustomersSuspenseInfinite({}, { select: ({ pages }) => pages.length }).data.toFixed();
  useInfiniteQuery(hooks.listCustomersInfiniteQueryOptions(customers)).data?.items[0]?.getTime();
  hooks.useOrder({ id: 'o1' }, { call: { fetchPolicy: 'cache-first' } });
  useMutation(hooks.createCustomerMutationOptions(customers)).mutate({ body: { name: 'a', email: 'b' } });
  hooks.useCreateCustomer({ onSuccess: (customer) => customer.email.trim(), onError: (error) => error.kind });
  hooks.useCreateCustomer().mutate({ body: { name: 'a' } }); // incomplete
  hooks.useCloseOrder({ optimistic: (_, cache) => cache.of(customers).update('getCustomer', (c) => ({ ...c, name: '' })) });
  hooks.useCreateCustomer({ optimistic: (_, cache) => cache.update('getCustomer', () => 'text') }); // wrong result
}`;

let library: Library;

beforeAll(async () => {
  const sources = { shop: { schema: 'shop.yaml', repositories: 'all' }, bff: { schema: 'bff.graphql' } };
  library = await generateShopLibrary(
    { framework: 'react', sources, repositories: { orders: { from: 'bff' } } },
    {
      ...snippets,
      'src/feature.ts': FEATURE,
      'src/lib/repositories/customers/customers.repository.ts': CUSTOMERS_REPOSITORY,
    },
  );
});

function bundle(contents: string): string {
  const stdin = { contents, resolveDir: library.folder };
  return buildSync({ stdin, bundle: true, packages: 'external', format: 'esm', write: false }).outputFiles[0]!.text;
}

it.each(['strict', 'nx-default'] as const)("compiles the guide's snippets and types the hooks under %s", (flags) => {
  expect(Object.keys(snippets).length).toBeGreaterThan(5);
  expect(refusedLines(library, 'src/feature.ts', flags)).toEqual([
    'mapped away',
    'needs arguments',
    'incomplete',
    'wrong result',
  ]);
});

it('keeps React and TanStack out of the main entry point', () => {
  const server = bundle("export * from './src/index.ts';");
  expect(server).toContain('getCustomerQueryOptions');
  expect(server).not.toMatch(/from "(react|@tanstack)/);
});

it('bundles only the hooks that are imported', () => {
  const app = bundle("export { useGetCustomer } from './src/react.ts';");
  expect(app).toContain('/customers/{id}');
  for (const unused of ['useListCustomers', 'mutationHook', 'OrdersRepository', '/files/{id}'])
    expect(app).not.toContain(unused);
});

it('gives methods of one name different hooks, and says so', async () => {
  const operation = (operationId: string) => ({ get: { operationId, responses: { 204: { description: 'Done' } } } });
  const paths = { '/a': operation('list'), '/b': operation('listSuspense'), '/c': operation('repository') };
  const clashing = await generateLibrary({
    files: { 'api.json': JSON.stringify({ openapi: '3.1.0', info: { title: 'Names', version: '1' }, paths }) },
    config: {
      framework: 'react',
      sources: { api: { schema: 'api.json', repositories: 'all' } },
      repositories: { d: { methods: { list: 'api:list', other: 'api:list' } } },
    },
  });
  const hooks = Object.keys(clashing.load('src/react.ts')).filter((name) => /^use.*(?<!Suspense)$/.test(name));
  expect(hooks.sort()).toEqual([
    'useAList',
    'useCRepository',
    'useDList',
    'useDataClient',
    'useOther',
    'useRepository',
  ]);
  expect(clashing.warnings.filter(({ kind }) => kind === 'hook-name-clash')).toHaveLength(4);
});
