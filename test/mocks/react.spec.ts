import { createElement, type FunctionComponent } from 'react';
import { installDom, render, unmountAll } from '../react/dom.js';
import type { QueryHook } from '../react/exports.js';
import type { TestingExports } from '../support/exports.js';
import { generateShopLibrary } from '../support/shop.js';

type Exports = TestingExports &
  Record<'useGetCustomer' | 'useOrder', QueryHook<{ name: string }>> & {
    MockDataLayerProvider: FunctionComponent<{ mocks: object; queryClient: unknown }>;
  };

beforeAll(installDom);
afterEach(unmountAll);

it('MockDataLayerProvider answers hooks, on both transports', async () => {
  const library = await generateShopLibrary({ framework: 'react' });
  const api = library.load<Exports>('src/react.ts', 'src/testing.ts');
  const Page = () => `${api.useGetCustomer({ id: '7' }).data?.name} ${api.useOrder({ id: '7' }).error?.kind}`;
  const mocks = { customers: { getCustomer: { name: 'Mill' } }, order: { order: api.failWith('FORBIDDEN') } };

  // Without timers, which would keep the process alive.
  const { QueryClient } = jest.requireActual('@tanstack/react-query');
  const queryClient = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });

  await render(createElement(api.MockDataLayerProvider, { mocks, queryClient }, createElement(Page))).shows(
    'Mill FORBIDDEN',
  );
  expect(library.typeErrors()).toEqual([]);
});
