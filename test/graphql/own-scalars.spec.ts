import { failureOf } from '../support/failure.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary, type Library } from '../support/library.js';
import { refusalOf } from './source.js';
import { startYoga } from './yoga.js';

const SDL = `
  scalar Email scalar Money scalar Cursor
  type PageInfo { hasNextPage: Boolean! endCursor: Cursor }
  type Customer { id: ID! email: Email! copies: [Email!] credit: Money limit: Money! }
  type Customers { nodes: [Customer!]! pageInfo: PageInfo! }
  input Change { email: Email limit: Money! }
  type Query { customer(email: Email!): Customer customers(first: Int!, after: Cursor): Customers! }
  type Mutation { changeCustomer(id: ID!, change: Change!): Customer! }`;

const OWN_TYPES = `
  export type Email = string & { readonly brand: 'Email' };
  export type Cursor = string & { readonly brand: 'Cursor' };
  export interface Money { cents: number; currency: string }`;

const USES = `
  import type { ResultOf } from '@graphql-typed-document-node/core';
  import { CustomerRepository, type DataClient, items } from './index.js';
  import type { ChangeCustomerArgs, CustomerDocument, CustomerResult } from './lib/contracts/api/index.js';
  import type { Customer as Plain } from './lib/contracts/api/schema-types/index.js';
  import type { Email, Money } from './own.js';
  import { createMockClient, mockEmailScalar } from './testing.js';

  type Is<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
  type Customer = NonNullable<CustomerResult>;
  export const facts: [
    Is<Customer['email'], Email>,
    Is<Customer['copies'], Email[] | null>,
    Is<Customer['credit'], Money | null>,
    Is<ChangeCustomerArgs['change']['limit'], Money>,
    Is<NonNullable<ResultOf<typeof CustomerDocument>['customer']>['email'], Email>,
    Is<Plain['email'], Email>,
  ] = [true, true, true, true, true, true];

  export async function use(client: DataClient, email: Email): Promise<Email[]> {
    const customers = new CustomerRepository(client);
    const limit = { cents: 1, currency: 'EUR' };
    await customers.changeCustomer({ id: 1, change: { email, limit } }, { optimistic: { id: '1', email, limit } });
    createMockClient({ customer: { customer: { email, limit } } });
    const all = [mockEmailScalar(), mockEmailScalar(email)];
    for await (const customer of items(customers, 'customers', { first: 1 })) all.push(customer.email);
    return all;
  }`;

let library: Library;

beforeAll(async () => {
  const scalars = {
    Email: { type: './src/own.ts#Email', wire: 'string', example: 'ada@example.com' },
    Money: { type: './src/own#Money', example: { cents: 250, currency: 'EUR' } },
    Cursor: { type: './src/own#Cursor', wire: 'string' },
  };
  const codegen = { 'schema-types.ts': { plugins: ['typescript'] } };
  library = await generateLibrary({
    files: { 'schema.graphql': SDL, 'src/own.ts': OWN_TYPES, 'src/uses.ts': USES },
    config: {
      version: 2,
      testRunner: 'jest',
      importExtension: 'js',
      sources: { api: { schema: 'schema.graphql', repositories: 'all', scalars, codegen } },
    },
  });
});

test("results, arguments, documents, mocks and codegen's output have the team's types", () => {
  expect(library.typeErrors()).toEqual([]);
});

test('the generated tests pass, and a mock gives the example', async () => {
  const { passed, failures, exported } = await runGeneratedSpecs(library, 'src/index.ts', 'src/testing.ts');
  expect([passed > 10, failures]).toEqual([true, []]);
  const customer = await new exported.CustomerRepository(exported.createMockClient()).customer({ email: 'a' });
  expect(customer).toMatchObject({ email: 'ada@example.com', limit: { cents: 250, currency: 'EUR' } });
});

test('values pass unconverted, and are checked against the wire type', async () => {
  const server = await startYoga(SDL, {
    Mutation: {
      changeCustomer: (_: unknown, { id, change }: { id: string; change: object }) => ({ id, email: 7, ...change }),
    },
  });
  try {
    const app = library.load();
    const client = app.createDataClient({ validation: 'strict', sources: { api: { baseUrl: server.url } } });
    const change = (given: object) => new app.CustomerRepository(client).changeCustomer({ id: '1', change: given });
    const limit = { cents: 1, currency: 'EUR' };
    expect(await change({ email: 'a@b.c', limit })).toMatchObject({ email: 'a@b.c', limit, credit: null });
    expect(await failureOf(change({ limit }))).toMatchObject({ kind: 'INVALID_RESPONSE' });
    expect(await failureOf(change({ email: 7, limit }))).toMatchObject({ kind: 'INVALID_REQUEST' });
    expect(await failureOf(change({ limit: null }))).toMatchObject({ kind: 'INVALID_REQUEST' });
  } finally {
    await server.close();
  }
});

test('an example that the wire type rules out is refused', async () => {
  const scalars = { Email: { type: 'mail#Email', wire: 'string', example: 7 } };
  await expect(refusalOf(SDL, { source: { scalars } })).resolves.toMatchObject({
    pointer: '/sources/api/scalars/Email/example',
    cause: expect.stringContaining('not a string'),
  });
});
