import { buildSchema, GraphQLError } from 'graphql';
import { camelCase, pascalCase } from '../../src/model/names.js';
import type { IndexExports, Method, Repository, RepositoryBase, TestingExports } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { generateLibrary, readCase, writeFiles, type Library } from '../support/library.js';
import { refusalByArmor } from './armor.js';
import { observe, startYoga, until, type Yoga } from './yoga.js';

const SOURCES: Record<string, { file: string; derive?: object }> = {
  size: { file: 'selection-size' },
  limits: { file: 'query-limits' },
  namespace: { file: 'viewer-namespace' },
  unions: { file: 'result-unions' },
  refused: { file: 'omitted-fields' },
  omitted: { file: 'omitted-fields', derive: { omit: ['*.privateMetadata', 'Article.margin'] } },
};

const sdlOf = (source: string) => String(readCase(`graphql-servers/${SOURCES[source]!.file}.graphql`));
const each = (value: (name: string) => unknown, key = (name: string) => name) =>
  Object.fromEntries(Object.keys(SOURCES).map((name) => [key(name), value(name)]));

let library: Library;
interface Order {
  id: string;
  code: string;
  total: { amount: number };
}

type Methods = Record<'order' | 'addItem', Method<Order>> &
  Record<'orders' | 'viewerOrders', Method<{ edges: { node: Order }[] }>> &
  Record<'article' | 'author', Method<object>> &
  Record<'addItemToOrder' | 'applyCouponCode' | 'updatePassword', Method<{ __typename: string }>> & {
    cancelOrder: Method<{ order: Order }>;
  };

let app: IndexExports<Repository<Methods>> & TestingExports;
let server: Yoga | undefined;

beforeAll(async () => {
  const contracts = Object.keys(SOURCES).map(
    (name) => `export * as ${camelCase(name)} from './lib/contracts/${name}/index.js';`,
  );
  library = await generateLibrary({
    files: {
      ...(each(sdlOf, (name) => `${name}.graphql`) as Record<string, string>),
      'src/contracts.ts': contracts.join('\n'),
    },
    config: {
      version: 2,
      sources: each((name) => ({ schema: `${name}.graphql`, derive: SOURCES[name]!.derive })),
      repositories: each((name) => ({ from: name, select: ['operation:*'] })),
    },
  });
  app = library.load('src/index.ts', 'src/testing.ts');
});

afterEach(async () => {
  await server?.close();
  server = undefined;
});

async function serve(name: string, resolvers: object) {
  server = await startYoga(sdlOf(name), resolvers);
  const client = app.createDataClient({ validation: 'strict', sources: { [name]: { baseUrl: server.url } } });
  return { repository: new app[`${pascalCase(name)}Repository`](client), requests: server.requests };
}

function refuse(): never {
  throw new GraphQLError('Staff only.', { extensions: { code: 'FORBIDDEN' } });
}

test('the types have what is selected, and an entity has one type in every operation', () => {
  writeFiles(library.folder, {
    'src/uses.ts': `
      import type * as all from './contracts.js';
      import { items, type NamespaceRepository } from './index.js';
      type Is<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
      type Keys<T> = Exclude<keyof NonNullable<T>, '__typename'>;
      export const facts: [
        Is<Keys<all.omitted.ArticleResult>, 'id' | 'title' | 'metadata'>,
        Is<Keys<all.omitted.AuthorResult>, 'id' | 'name' | 'metadata'>,
        Is<Keys<all.size.ProductFieldsFragment['category']>, 'id' | 'name'>,
        Is<all.limits.OrdersResult['edges'][number]['node'], all.limits.OrderFieldsFragment>,
      ] = [true, true, true, true];
      export async function open(viewer: NamespaceRepository): Promise<string[]> {
        const ids = [(await viewer.viewerOrders({ first: 1 }))?.edges[0]?.node.id ?? ''];
        for await (const order of items(viewer, 'viewerOrders', { status: 'OPEN' })) ids.push(order.id);
        return ids;
      }`,
  });
  expect(library.typeErrors()).toEqual([]);
});

test('selection-size: a visitor gets a product, and each row once', async () => {
  const related = { id: '2', name: 'Related', level: 1, taxCode: refuse, quantityOrdered: refuse, costPrice: refuse };
  const own = {
    id: '1',
    name: 'Mug',
    slug: 'mug',
    rating: 4,
    price: { amount: 9, currency: 'EUR' },
    seo: { title: 'A mug', description: null },
  };
  const product = { ...own, category: related, productType: related, variants: [related], reviews: refuse };
  const page = {
    edges: [{ cursor: '1', node: product }],
    nodes: [product],
    pageInfo: { hasNextPage: false },
    totalCount: 1,
  };
  const { repository } = await serve('size', { Query: { product: () => product, products: () => page } });

  const untyped = (value: unknown) =>
    JSON.parse(JSON.stringify(value, (key, part) => (key === '__typename' ? undefined : part)));
  const label = { id: '2', name: 'Related' };
  const expected = { ...own, category: label, productType: label, variants: [label] };
  expect(untyped(await repository.product({ id: '1' }))).toEqual(expected);
  expect(untyped(await repository.products({ first: 1 }))).toEqual({
    nodes: [expected],
    pageInfo: { endCursor: null, hasNextPage: false },
    totalCount: 1,
  });
});

test("query-limits: every request passes graphql-armor, and an order has its code and its total's amount", async () => {
  const order = { __typename: 'Order', id: '1', code: 'A1', total: { amount: 5, currency: 'EUR' }, lines: [] };
  const { repository, requests } = await serve('limits', {
    Query: {
      order: () => order,
      orders: () => ({ edges: [{ cursor: '1', node: order }], pageInfo: { hasNextPage: false } }),
      customer: () => ({ id: '1', name: 'Ada' }),
    },
    Mutation: { addItem: () => order, cancelOrder: () => ({ order }) },
  });
  const orders = [
    await repository.order({ id: '1' }),
    (await repository.orders({ first: 1 })).edges[0].node,
    await repository.addItem({ variantId: '1' }),
    (await repository.cancelOrder({ id: '1' })).order,
  ];
  await repository.customer({ id: '1' });

  expect(orders.map(({ code, total }) => [code, total.amount])).toEqual(Array(4).fill(['A1', 5]));
  const schema = buildSchema(sdlOf('limits'));
  expect(requests.map(({ query = '' }) => refusalByArmor(schema, query))).toEqual(Array(5).fill(undefined));
});

describe('viewer-namespace', () => {
  const orders = ['OPEN', 'CLOSED', 'OPEN', 'CLOSED', 'OPEN'].map((status, index) => ({ id: `${index + 1}`, status }));
  const connection = <Row extends { id: string }>(rows: Row[], { first = 10, after = '0' }) => {
    const rest = rows.filter(({ id }) => id > after);
    const edges = rest.slice(0, first).map((node) => ({ cursor: node.id, node }));
    return { edges, pageInfo: { hasNextPage: rest.length > first, endCursor: edges.at(-1)?.cursor } };
  };
  const viewer = {
    name: 'Ada',
    email: 'ada@example.com',
    orders: (args: { status?: string; first?: number; after?: string }) =>
      connection(
        orders.filter(({ status }) => status === (args.status ?? status)),
        args,
      ),
    addresses: (args: object) => connection([{ id: '7', city: 'Turin' }], args),
  };
  const idsOf = async (repository: RepositoryBase, method: string, args: object) =>
    (await Array.fromAsync(app.items<Order>(repository, method, args))).map(({ id }) => id).join();

  test('each collection has a method with its arguments, and items() iterates over it', async () => {
    const { repository } = await serve('namespace', { Query: { viewer: () => viewer } });
    expect(await idsOf(repository, 'viewerOrders', { first: 2 })).toBe('1,2,3,4,5');
    expect(await idsOf(repository, 'viewerOrders', { first: 2, status: 'OPEN' })).toBe('1,3,5');
    expect(await repository.viewerAddresses({ first: 1 })).toMatchObject({ edges: [{ node: { city: 'Turin' } }] });
    expect(await repository.viewer()).toEqual({ __typename: 'Viewer', name: 'Ada', email: 'ada@example.com' });
  });

  test('a watcher of a collection grows by its own fetchMore()', async () => {
    const { repository } = await serve('namespace', { Query: { viewer: () => viewer } });
    const seen = await observe(app.watch(repository, 'viewerOrders', { first: 2 }));
    await repository.viewer();
    await seen.watcher.fetchMore();
    await until(() => seen.latest.edges.length > 2);
    expect(seen.latest.edges.map(({ node }) => node.id).join()).toBe('1,2,3,4');
    seen.stop();
  });

  test('without a viewer there are no rows', async () => {
    const { repository } = await serve('namespace', { Query: { viewer: () => null } });
    expect(await repository.viewerOrders({ first: 2 })).toBeNull();
    expect(await idsOf(repository, 'viewerOrders', { first: 2 })).toBe('');
  });

  test('a mock gives its pages', async () => {
    const client = app.createMockClient({ namespace: { viewerOrders: app.paged(orders) } });
    expect(await idsOf(new app.NamespaceRepository(client), 'viewerOrders', { first: 2 })).toBe('1,2,3,4,5');
  });
});

describe('omitted-fields', () => {
  const open = { id: '1', title: 'News', name: 'Ada', metadata: [], margin: 1, privateMetadata: [] };
  const serving = (row: object) => ({ Query: { article: () => row, author: () => row } });

  test('a visitor gets an article and an author, and mocks lack the fields too', async () => {
    const { repository } = await serve('omitted', serving({ ...open, margin: refuse, privateMetadata: refuse }));
    const mocked = new app.OmittedRepository(app.createMockClient());
    for (const each of [repository, mocked]) {
      expect(Object.keys(await each.article({ id: '1' })).sort()).toEqual(['__typename', 'id', 'metadata', 'title']);
      expect(Object.keys(await each.author({ id: '1' })).sort()).toEqual(['__typename', 'id', 'metadata', 'name']);
    }
  });

  test.each([
    [{ margin: refuse }, '["Article.margin"]'],
    // The field is non-null, so the reply has no article to tell the type.
    [{ privateMetadata: refuse }, '["Article.privateMetadata"]'],
    [{ metadata: [{ key: 'a', value: refuse }] }, '["MetadataItem.value"]'],
    [{ margin: refuse, privateMetadata: refuse }, '["Article.margin","Article.privateMetadata"]'],
  ])('without the setting, the error names it: %#', async (refused, entries) => {
    const { repository } = await serve('refused', serving({ ...open, ...refused }));
    const { kind, message } = await failureOf(repository.article({ id: '1' }));
    expect(kind).toBe('FORBIDDEN');
    expect(message).toMatch(/^Staff only\. To leave/);
    expect(message).toContain(`"derive": { "omit": ${entries} } for the source "refused"`);
  });

  test('no setting is named where the whole call is refused', async () => {
    const { repository } = await serve('refused', { Query: { article: refuse } });
    expect(await failureOf(repository.article({ id: '1' }))).toMatchObject({
      kind: 'FORBIDDEN',
      message: 'Staff only.',
    });
  });
});

test('result-unions: the default mock is the success', async () => {
  const repository = new app.UnionsRepository(app.createMockClient());
  const results = [
    await repository.addItemToOrder({ variantId: '1', quantity: 1 }),
    await repository.applyCouponCode({ couponCode: 'A' }),
    await repository.updatePassword({ current: 'a', next: 'b' }),
  ];
  expect(results.map(({ __typename }) => __typename)).toEqual(['Order', 'Order', 'Success']);
});
