import { firstValueFrom } from 'rxjs';
import { get, startApp } from '../angular/platform.js';
import { generateShopLibrary } from '../support/shop.js';

it('provideMockDataLayer answers injected repositories, on both transports', async () => {
  const library = await generateShopLibrary({ framework: 'angular', testRunner: 'jest' });
  const api = library.load('src/index.ts', 'src/testing.ts');
  const mock = api.createMockFetch({
    customers: { getCustomer: { name: 'Mill' } },
    order: { order: api.failWith('FORBIDDEN') },
  });
  startApp(api.provideMockDataLayer(mock));

  expect(await firstValueFrom(get(api.CustomersRepository).getCustomer({ id: '7' }))).toMatchObject({ name: 'Mill' });
  await expect(firstValueFrom(get(api.OrderRepository).order({ id: '7' }))).rejects.toMatchObject({
    kind: 'FORBIDDEN',
  });
  expect(mock.calls).toHaveLength(2);
  expect(library.typeErrors()).toEqual([]);
});
