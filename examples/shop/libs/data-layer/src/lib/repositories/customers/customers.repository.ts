import { type CustomersMappers, CustomersRepositoryBase } from './customers.repository.gen.js';

/**
 * Domain mapping, by method. What a mapper returns is the method's result in calls, watchers, pages and hooks.
 *
 * @example
 * // For a method named getOrder:
 * getOrder: ({ createdAt, ...order }) => ({ ...order, created: new Date(createdAt) }),
 */
const mappers = {} satisfies CustomersMappers;

/** This class is yours: add methods, or override those of the base class. */
export class CustomersRepository extends CustomersRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;
}
