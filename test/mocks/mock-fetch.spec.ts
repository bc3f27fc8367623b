import type { DataErrorKind } from '../../runtime/index.js';
import type { Library } from '../support/library.js';
import { generateShopLibrary, type ShopCustomer, type ShopExports } from '../support/shop.js';

const MOVED = {
  getCustomer: { operation: 'bff:customer', nullAs: 'NOT_FOUND' },
  updateCustomer: { operation: 'bff:updateCustomer', args: { input: { id: '$id', '...': '$body' } } },
};

/** Must compile before and after the move, with an error on each marked line. */
const TYPED_USE = `
  import { createDataClient, CustomersRepository } from './index.js';
  import * as testing from './testing.js';
  import { createMockClient, createMockFetch, delayed, failWith, paged, streamOf } from './testing.js';
  import { http } from 'msw/http';
  import { ws } from 'msw/ws';
  import type { setupWorker } from 'msw/browser';

  const fetch = createMockFetch({
    customers: {
      getCustomer: ({ id }) => (id === '0' ? failWith('NOT_FOUND') : { id }),
      updateCustomer: async ({ body }) => delayed(5, { name: body.name }),
      listCustomers: paged([{ name: 'a' }, testing.mockCustomer({ id: '2' })]),
    },
    order: { orderChanged: streamOf([{ status: 'OPEN' }, failWith('SERVER')]), orders: paged([{ status: 'CLOSED' }]), order: null },
    files: { deleteFile: () => undefined, downloadFile: delayed(Infinity) },
  });
  export const ids: string[] = fetch.callsTo('customers', 'getCustomer').map(({ id }) => String(id));
  export const made = [new CustomersRepository(createMockClient(fetch)), createDataClient({ fetch }), fetch as typeof globalThis.fetch];
  export const handlers: Parameters<typeof setupWorker> = testing.createMswHandlers({ http, ws }, fetch);

  testing.mockCustomer({ name: 7 }); // wrong
  fetch.use({ customers: { getCustomer: { name: 7 } } }); // wrong
  fetch.use({ customers: { getCustomer: { nme: 'a' } } }); // wrong
  fetch.use({ customers: { getCustomr: {} } }); // wrong
  fetch.use({ customers: { getCustomer: paged([]) } }); // wrong
  fetch.use({ order: { orders: paged([{ status: 'LOST' }]) } }); // wrong
  failWith('OOPS'); // wrong`;

const libraries = {} as Record<'before' | 'after', Library>;
let api: ShopExports;

beforeAll(async () => {
  const files = { 'src/use.ts': TYPED_USE };
  libraries.before = await generateShopLibrary({}, files);
  libraries.after = await generateShopLibrary({ repositories: { customers: { methods: MOVED } } }, files);
  api = libraries.before.load('src/index.ts', 'src/testing.ts');
});

describe.each(['before', 'after'] as const)('the same overrides %s a move to GraphQL', (when) => {
  let moved: ShopExports;
  beforeAll(() => void (moved = libraries[when].load('src/index.ts', 'src/testing.ts')));
  const open = (customers: object, options = {}) => {
    const client = moved.createMockClient({ customers }, { validation: 'strict', ...options });
    return { mock: client.mock, customers: new moved.CustomersRepository(client) };
  };

  it("get the method's own arguments, and are filled in", async () => {
    const { mock, customers } = open({
      updateCustomer: ({ id, body }: { id: string; body: ShopCustomer }) => ({ id, name: body.name }),
    });
    const args = { id: 'c 7', body: { name: 'Mill', email: 'mill@example.com' } };
    expect(await customers.updateCustomer(args)).toMatchObject({
      id: 'c 7',
      name: 'Mill',
      createdAt: expect.any(String),
    });
    expect(mock.callsTo('customers', 'updateCustomer')).toEqual([args]);
    expect(mock.calls).toMatchObject([
      { repository: 'customers', request: { method: when === 'after' ? 'POST' : 'PUT' } },
    ]);
  });

  it.each(
    `NETWORK TIMEOUT UNAUTHENTICATED FORBIDDEN NOT_FOUND CONFLICT VALIDATION BUSINESS_RULE RATE_LIMITED SERVER
    INVALID_REQUEST INVALID_RESPONSE UNKNOWN`.split(/\s+/) as DataErrorKind[],
  )('fail with %s', async (kind) => {
    const fieldErrors = [{ field: 'name', message: 'Taken' }];
    for (const details of [{ message: 'No' }, { code: 'own', fieldErrors, retryAfterMs: 2000 }]) {
      const { customers } = open({ getCustomer: moved.failWith(kind, details) });
      await expect(customers.getCustomer({ id: '7' })).rejects.toMatchObject({ kind, ...details });
    }
  });

  it('pass through the real policies', async () => {
    const replies = [moved.failWith('RATE_LIMITED'), { name: 'Second' }];
    const { mock, customers } = open({ getCustomer: () => replies.shift() }, { retry: { baseDelayMs: 1 } });
    expect(await customers.getCustomer({ id: '7' })).toMatchObject({ name: 'Second' });
    expect(mock.calls).toHaveLength(2);
  });

  it('are typed', () => {
    const wrongLines = TYPED_USE.split('\n').flatMap((line, index) =>
      line.endsWith('// wrong') ? `src/use.ts(${index + 1}` : [],
    );
    expect(
      libraries[when]
        .typeErrors()
        .map((error) => (wrongLines.includes(error.split(',')[0]!) ? error.split(',')[0] : error)),
    ).toEqual(wrongLines);
  });
});

describe('a mock fetch', () => {
  it('serves a client of any base URL, and refuses what it does not know', async () => {
    const fetch = api.createMockFetch();
    const client = api.createDataClient({ fetch, sources: { shop: { baseUrl: 'https://staging.test/x/v2' } } });
    expect(await new api.CustomersRepository(client).getCustomer({ id: '7' })).toEqual(api.mockCustomer());
    expect(await new api.OrderRepository(client).order({ id: '7' })).toEqual(api.mockOrderResult());
    await expect(fetch('https://staging.test/nothing')).rejects.toThrow('GET https://staging.test/nothing');
  });

  it('takes later overrides, and forgets them at a reset', async () => {
    const client = api.createMockClient({ customers: { getCustomer: { name: 'First' } } });
    const read = async () => (await new api.CustomersRepository(client).getCustomer({ id: '7' })).name;
    client.mock.use({ customers: { getCustomer: { name: 'Second' } } });
    expect(await read()).toBe('Second');
    client.mock.reset();
    expect(client.mock.calls).toEqual([]);
    expect(await read()).toBe('First');
  });

  it('sends a Response as it is, again and again', async () => {
    const customers = new api.CustomersRepository(
      api.createMockClient({ customers: { getCustomer: new Response('{}') } }),
    );
    for (const id of ['1', '2'])
      await expect(customers.getCustomer({ id })).rejects.toMatchObject({ kind: 'INVALID_RESPONSE' });
  });

  it('tells of an override that throws', async () => {
    const client = api.createMockClient({ customers: { getCustomer: () => JSON.parse('{') } });
    await expect(new api.CustomersRepository(client).getCustomer({ id: '7' })).rejects.toThrow(
      'customers.getCustomer threw',
    );
  });

  it('takes and gives files', async () => {
    const client = api.createMockClient({ files: { downloadFile: new Blob(['bytes']) } });
    const files = new api.FilesRepository(client);
    await files.uploadFile({ body: { file: new Blob(['up']), description: '12' } });
    const [{ body }] = client.mock.callsTo('files', 'uploadFile') as { body: { file: Blob; description: string } }[];
    expect([await body.file.text(), body.description]).toEqual(['up', '12']);
    expect(await (await files.downloadFile({ id: '1' })).text()).toBe('bytes');
  });

  it('feeds the Apollo cache, also from a result without __typename', async () => {
    const { __typename, ...order } = api.mockOrderResult({ status: 'CLOSED' });
    const orders = new api.OrderRepository(api.createMockClient({ order: { closeOrder: order } }));
    await orders.order({ id: order.id });
    await orders.closeOrder({ id: order.id });
    expect(await orders.order({ id: order.id }, { fetchPolicy: 'cache-only' })).toMatchObject({
      __typename,
      status: 'CLOSED',
    });
  });

  it('serves a subscription, which a failure ends', async () => {
    const events = api.streamOf([{ status: 'SHIPPED' }, { status: 'CLOSED' }, api.failWith('FORBIDDEN')]);
    const seen: string[] = [];
    const listen = async () => {
      const orders = new api.OrderRepository(api.createMockClient({ order: { orderChanged: events } }));
      for await (const { status } of orders.orderChanged()) seen.push(status);
    };
    await expect(listen()).rejects.toMatchObject({ kind: 'FORBIDDEN', message: 'Mocked failure: FORBIDDEN.' });
    expect(seen).toEqual(['SHIPPED', 'CLOSED']);
  });

  it('is out of reach of the main entry point', () => {
    expect(Object.keys(libraries.before.load()).filter((name) => /mock/i.test(name))).toEqual([]);
  });
});

describe('a delay', () => {
  beforeEach(() => void jest.useFakeTimers());
  afterEach(() => void jest.useRealTimers());

  it("of the whole mock and a method's own add up", async () => {
    const mock = api.createMockFetch(
      { customers: { getCustomer: api.delayed(300, { name: 'Late' }) } },
      { delayMs: 200 },
    );
    const done = jest.fn();
    void new api.CustomersRepository(api.createMockClient(mock)).getCustomer({ id: '7' }).then(done);
    await jest.advanceTimersByTimeAsync(499);
    expect(done).not.toHaveBeenCalled();
    await jest.advanceTimersByTimeAsync(2);
    expect(done).toHaveBeenCalledWith(expect.objectContaining({ name: 'Late' }));
  });

  it('ends with an abort, and leaves no timer', async () => {
    const controller = new AbortController();
    const customers = new api.CustomersRepository(
      api.createMockClient({ customers: { getCustomer: api.delayed(9000) } }),
    );
    const call = customers.getCustomer({ id: '7' }, { signal: controller.signal });
    await jest.advanceTimersByTimeAsync(10);
    controller.abort('left');
    await expect(call).rejects.toBe('left');
    expect(jest.getTimerCount()).toBe(0);
  });
});
