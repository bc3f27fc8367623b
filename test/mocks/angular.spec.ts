import type { EnvironmentProviders } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import type { AngularExports } from '../angular/exports.js';
import { get, startApp } from '../angular/platform.js';
import type { TestingExports } from '../support/exports.js';
import { generateShopLibrary } from '../support/shop.js';

interface Mocking {
  provideMockDataLayer(mock: unknown): EnvironmentProviders;
}

it('provideMockDataLayer answers injected repositories, on both transports', async () => {
  const library = await generateShopLibrary({ framework: 'angular', testRunner: 'jest' });
  const api = library.load<AngularExports & TestingExports & Mocking>('src/index.ts', 'src/testing.ts');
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
