import { describe, expect, it } from '@jest/globals';
import { createMockClient } from './orders.mocks.gen.js';
import { OrdersRepository } from './orders.repository.js';

describe('OrdersRepository', () => {
  it('gives an order its date', async () => {
    const createdAt = '2026-02-01T12:00:00.000Z';
    const orders = new OrdersRepository(createMockClient({ orders: { order: { createdAt } } }));

    expect((await orders.order({ id: 'o1' }))?.created).toEqual(new Date(createdAt));
  });
});
