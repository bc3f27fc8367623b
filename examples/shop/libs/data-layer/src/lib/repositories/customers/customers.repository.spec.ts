import { describe, expect, it } from '@jest/globals';
import { createMockClient } from './customers.mocks.gen.js';
import { CustomersRepository } from './customers.repository.js';
import { mockCustomerPage } from '../../testing/factories/shop/schemas/customer-page.gen.js';

// This file is yours. It tests your class, with its mappers and overrides, against a mock server.
describe('CustomersRepository', () => {
  it('gives what the server sends', async () => {
    const sent = mockCustomerPage();
    const client = createMockClient({ customers: { listCustomers: sent } });
    const repository = new CustomersRepository(client);

    // Once the method has a mapper, expect what that gives.
    expect(await repository.listCustomers()).toEqual(sent);
    expect(client.mock.callsTo('customers', 'listCustomers')).toHaveLength(1);
  });
});
