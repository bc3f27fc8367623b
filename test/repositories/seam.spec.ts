import { type Shop, startShop } from '../../examples/shop/servers/index.js';
import type { Library } from '../support/library.js';
import { generateShopLibrary, type ShopExports, shopOptions, type ShopRepository } from '../support/shop.js';

const read = { operation: 'bff:customer', nullAs: 'NOT_FOUND' };
const write = { operation: 'bff:updateCustomer', args: { input: { id: '$id', '...': '$body' } } };

const BINDINGS = {
  before: {},
  after: { getCustomer: read, updateCustomer: write },
  flagged: {
    getCustomer: { default: 'rest', variants: { rest: 'shop:getCustomer', graphql: read } },
    updateCustomer: { default: 'rest', variants: { rest: 'shop:updateCustomer', graphql: write } },
  },
};

/** The user's class and a feature, the same in every library. */
const FILES = {
  'src/lib/repositories/customers/customers.repository.ts': `
    import { type CustomersMappers, CustomersRepositoryBase } from './customers.repository.gen.js';
    const mappers = {
      getCustomer: ({ id, name, createdAt }) => ({ id, name, created: new Date(createdAt) }),
    } satisfies CustomersMappers;
    export class CustomersRepository extends CustomersRepositoryBase<typeof mappers> {
      protected override readonly mappers = mappers;
    }`,
  'src/feature.ts': `
    import type { CustomersRepository } from './index.js';
    export async function rename(customers: CustomersRepository, id: string, email: string): Promise<string> {
      const { name, created } = await customers.getCustomer({ id });
      const updated = await customers.updateCustomer({ id, body: { name: name + ' ' + created.getUTCFullYear(), email } });
      return updated.name;
    }`,
};

const libraries = {} as Record<keyof typeof BINDINGS, Library>;
let shop: Shop;

beforeAll(async () => {
  for (const name of ['before', 'after', 'flagged'] as const)
    libraries[name] = await generateShopLibrary({ repositories: { customers: { methods: BINDINGS[name] } } }, FILES);
});
beforeEach(async () => void (shop = await startShop()));
afterEach(() => shop.close());

interface Feature {
  rename(customers: ShopRepository, id: string, email: string): Promise<string>;
}

function open(name: keyof typeof BINDINGS, options: object = {}) {
  const api = libraries[name].load<ShopExports & Feature>('src/index.ts', 'src/feature.ts');
  return { api, customers: new api.CustomersRepository(api.createDataClient({ ...shopOptions(shop), ...options })) };
}

const transportsUsed = () => [...new Set(shop.log.map((line) => (line.includes('/graphql') ? 'graphql' : 'rest')))];

describe.each([
  ['before', undefined, 'rest'],
  ['after', undefined, 'graphql'],
  ['flagged', undefined, 'rest'],
  ['flagged', 'graphql', 'graphql'],
] as const)('the same feature, %s the move, with the flag %s', (name, flag, transport) => {
  it('reads, writes and fails in the same way', async () => {
    const { api, customers } = open(name, { variant: () => flag });
    expect(await api.rename(customers, 'c1', 'new@example.com')).toBe('Harbour Bakery 2026');
    expect(shop.store.customer('c1')).toMatchObject({ name: 'Harbour Bakery 2026', email: 'new@example.com' });
    await expect(api.rename(customers, 'c9', 'a@example.com')).rejects.toMatchObject({ kind: 'NOT_FOUND' });
    await expect(api.rename(customers, 'c2', 'new@example.com')).rejects.toMatchObject({ kind: 'CONFLICT' });
    expect(transportsUsed()).toEqual([transport]);
  });
});

it('mixes sources in one repository', async () => {
  const { customers } = open('after');
  await customers.listCustomers();
  await customers.getCustomer({ id: 'c1' });
  expect(transportsUsed()).toEqual(['rest', 'graphql']);
});

it('gives the error for a null the id that was sent', async () => {
  const sent: unknown[] = [];
  const spy = (url: string, init: RequestInit) => {
    sent.push(new Headers(init.headers).get('x-correlation-id'));
    return fetch(url, init);
  };
  const error = await open('after', { fetch: spy })
    .customers.getCustomer({ id: 'c9' })
    .catch((thrown: unknown) => thrown);
  expect(sent).toEqual([expect.any(String)]);
  expect(error).toMatchObject({ kind: 'NOT_FOUND', correlationId: sent[0], source: 'bff' });
});

it("asks for the variant at each call, unless the call names one, and refuses one that doesn't exist", async () => {
  const variant = jest.fn(() => 'soap');
  const { customers } = open('flagged', { variant });
  await expect(customers.getCustomer({ id: 'c1' })).rejects.toMatchObject({ kind: 'INVALID_REQUEST' });
  await customers.getCustomer({ id: 'c1' }, { variant: 'graphql' });
  expect(variant.mock.calls).toEqual([
    [{ repository: 'customers', method: 'getCustomer', variants: ['graphql', 'rest'] }],
  ]);
  expect(transportsUsed()).toEqual(['graphql']);
});

describe('errors as data', () => {
  it('gives the body that a method declares for a status, and no other', async () => {
    const { api, customers } = open('before');
    const error = await customers.getCustomer({ id: 'c9' }).catch((thrown: unknown) => thrown);
    expect(api.errorBody(error, customers, 'getCustomer', 404)).toMatchObject({ status: 404 });
    expect(api.errorBody(error, customers, 'getCustomer', 409)).toBeUndefined();
    expect(api.errorBody(error, customers, 'updateCustomer', 404)).toBeUndefined();
    expect(api.errorBody(new Error('other'), customers, 'getCustomer', 404)).toBeUndefined();
  });

  it('carries a result or an error through JSON', async () => {
    const { api, customers } = open('before');
    const carried = async (call: Promise<unknown>) => JSON.parse(JSON.stringify(await api.toResult(call)));
    expect(api.fromResult<{ items: unknown[] }>(await carried(customers.listCustomers())).items).toHaveLength(5);

    const failure = await carried(customers.getCustomer({ id: 'c9' }));
    expect(failure).toMatchObject({ ok: false, error: { kind: 'NOT_FOUND', message: 'There is no customer c9.' } });
    expect(failure.error).not.toHaveProperty('headers');
    expect(() => api.fromResult(failure)).toThrow(api.DataError);
    await expect(api.toResult(Promise.reject(new RangeError()))).rejects.toThrow(RangeError);
  });
});

it('compiles the feature after the move', () => expect(libraries.after.typeErrors()).toEqual([]));
