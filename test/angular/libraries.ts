import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type FileContents, generateLibrary, type Library } from '../support/library.js';
import { generateShopLibrary } from '../support/shop.js';

const CUSTOMERS_REPOSITORY = `
import { Injectable } from '@angular/core';
import { type CustomersMappers, CustomersRepositoryBase } from './customers.repository.gen.js';
const mappers = {
  getCustomer: ({ createdAt, ...customer }) => ({ ...customer, created: new Date(createdAt) }),
  listCustomers: ({ items }) => items.map(({ name }) => name),
} satisfies CustomersMappers;
@Injectable({ providedIn: 'root' })
export class CustomersRepository extends CustomersRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;
}`;

/** The shop, with its orders in one repository and with mappers for its customers. */
export function generateShop(files: FileContents = {}): Promise<Library> {
  const sources = { shop: { schema: 'shop.yaml', repositories: 'all' }, bff: { schema: 'bff.graphql' } };
  return generateShopLibrary(
    { framework: 'angular', sources, repositories: { orders: { from: 'bff' } } },
    { 'src/lib/repositories/customers/customers.repository.ts': CUSTOMERS_REPOSITORY, ...files },
  );
}

/** A REST-only library with what the shop lacks: `Link` paging, an API key and a stream. */
export function generateFeed(): Promise<Library> {
  return generateLibrary({
    files: { 'api.yaml': readFileSync(join(__dirname, 'api.yaml')) },
    config: { framework: 'angular', sources: { feed: { schema: 'api.yaml', repositories: 'all' } } },
  });
}

export const customer = (id: string) => ({
  id,
  name: `Customer ${id}`,
  email: `${id}@shop.example`,
  createdAt: '2026-01-05T09:00:00.000Z',
});
