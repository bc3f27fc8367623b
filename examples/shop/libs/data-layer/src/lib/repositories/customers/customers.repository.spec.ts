import { describe, expect, it } from '@jest/globals';
import { createMockClient } from './customers.mocks.gen.js';
import { type CustomersMappers, CustomersRepositoryBase } from './customers.repository.gen.js';
import { mockCustomerPage } from '../../testing/factories/shop/schemas/customer-page.gen.js';

// This file is yours. `Example` stands in for CustomersRepository: once that has a mapper, test it in the same way.
const mappers = {
  listCustomers: (sent) => ({ mapped: sent }),
} satisfies CustomersMappers;

class Example extends CustomersRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;
}

describe('CustomersRepository', () => {
  it('maps what the server sends', async () => {
    const sent = mockCustomerPage();
    const repository = new Example(createMockClient({ customers: { listCustomers: sent } }));

    expect(await repository.listCustomers()).toEqual({ mapped: sent });
  });
});
