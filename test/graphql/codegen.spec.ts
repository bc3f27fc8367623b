import { createElement, type FunctionComponent } from 'react';
import { installDom, render, unmountAll } from '../react/dom.js';
import type { IndexExports } from '../support/exports.js';
import { generateLibrary, type Library } from '../support/library.js';
import { CONFIG, LIBRARY, Workspace } from '../sync/workspace.js';
import { startYoga } from './yoga.js';

const SDL = `
  scalar DateTime
  enum OrderStatus { OPEN CLOSED }
  type Order { id: ID! status: OrderStatus! placedAt: DateTime! }
  type Query { orders: [Order!]! }
  type Mutation { closeOrder(id: ID!): Order! }`;

const COMPONENT = `
  import { ApolloProvider, useQuery } from '@apollo/client/react';
  import { apiSource, apolloClientOf, type DataClient } from './index.js';
  import { type FragmentType, graphql, type OrderRowFragment, useFragment } from './lib/contracts/api/gql/index.js';

  const OrderRow = graphql(\`
    fragment OrderRow on Order {
      status
      placedAt
    }
  \`);
  const OrderList = graphql(\`query OrderList { orders { id ...OrderRow } }\`);

  function Row({ order }: { order: FragmentType<typeof OrderRow> }) {
    const { status, placedAt }: OrderRowFragment = useFragment(OrderRow, order);
    return <li>{status} {placedAt.slice(0, 4)}</li>;
  }

  function List() {
    const { data } = useQuery(OrderList);
    type Listed = NonNullable<typeof data>['orders'][number];
    const isMasked: 'status' extends keyof Listed ? false : true = true;
    return isMasked && data?.orders.map((order) => <Row key={order.id} order={order} />);
  }

  export function Page({ client }: { client: DataClient }) {
    return <ApolloProvider client={apolloClientOf(client, apiSource)}><List /></ApolloProvider>;
  }`;

describe('the client preset', () => {
  let library: Library;

  beforeAll(async () => {
    await installDom();
    const codegen = { 'gql/': { preset: 'client' } };
    const api = { schema: 'schema.graphql', documents: 'src/*.tsx', scalars: { DateTime: 'Date' }, codegen };
    library = await generateLibrary({
      files: { 'schema.graphql': SDL, 'src/page.tsx': COMPONENT },
      config: { version: 2, importExtension: 'js', sources: { api: { ...api, repositories: 'all' } } },
    });
  });

  afterAll(unmountAll);

  test('types graphql() and masks fragments', () => {
    expect(library.typeErrors()).toEqual([]);
  });

  test("a component shows its query, and follows a repository's mutation", async () => {
    const order = { id: '1', status: 'OPEN', placedAt: '2031-05-06T07:08:09Z' };
    const server = await startYoga(SDL, {
      Query: { orders: () => [order] },
      Mutation: { closeOrder: () => ({ ...order, status: 'CLOSED' }) },
    });
    try {
      const app = library.load<IndexExports & { Page: FunctionComponent<{ client: unknown }> }>(
        'src/index.ts',
        'src/page.tsx',
      );
      const client = app.createDataClient({ sources: { api: { baseUrl: server.url } } });
      const page = render(createElement(app.Page, { client }));
      await page.shows('OPEN 2031');
      await new app.OrderRepository(client).closeOrder({ id: '1' });
      await page.shows('CLOSED 2031');
      expect(server.requests.map(({ operationName }) => operationName)).toEqual(['OrderList', 'CloseOrder']);
    } finally {
      await server.close();
    }
  });
});

describe('the output of codegen', () => {
  const FOLDER = `${LIBRARY}/src/lib/contracts/api`;
  const configWith = (codegen: object, format = false) => {
    const api = { schema: '../../api.graphql', documents: '../../app/*.graphql', repositories: 'all', codegen };
    return JSON.stringify({ version: 2, format, testRunner: 'none', sources: { api } });
  };
  const files = { 'api.graphql': SDL, 'app/list.graphql': 'query OrderList { orders { id } }' };
  const TYPES = { 'types.ts': { plugins: ['typescript-operations'], config: { typesPrefix: 'Own' } } };

  test('is checked for drift, follows the documents, and goes when stale', async () => {
    const workspace = await Workspace.synced({
      ...files,
      [CONFIG]: configWith({ ...TYPES, 'schema.graphql': { plugins: ['schema-ast'] } }),
    });
    expect(workspace.read(`${FOLDER}/schema.gen.graphql`)).toMatch(/^# Generated[^]*type Order/);
    expect(await workspace.drift()).toEqual({});

    workspace.write({ 'app/list.graphql': 'query OrderList { orders { id status } }' });
    expect(Object.keys(await workspace.drift())).toContainEqual(expect.stringContaining('types.gen.ts'));
    await workspace.run('sync');
    expect(workspace.read(`${FOLDER}/types.gen.ts`)).toMatch(/OwnOrderListQuery = .*status/);

    workspace.write({ [CONFIG]: configWith(TYPES) });
    await workspace.run('sync');
    expect(Object.keys(workspace.contents(FOLDER)).filter((path) => path.endsWith('.graphql'))).toEqual([]);

    workspace.append(`${FOLDER}/types.gen.ts`);
    expect(await workspace.run('sync')).toMatchObject({ code: 1, stderr: expect.stringContaining('edited by hand') });
  });

  test('is formatted with the rest', async () => {
    const one = JSON.parse(configWith(TYPES, true));
    Object.assign(one.sources.api, { derive: false });
    const workspace = await Workspace.synced({
      ...files,
      '.prettierrc': '{ "semi": false }',
      [CONFIG]: JSON.stringify(one),
    });
    expect(workspace.read(`${FOLDER}/types.gen.ts`)).toMatch(/^[^;]*OwnOrderListQuery[^;]*$/);
  });

  test("may come from a plugin of the team's, which the lock lists as an input", async () => {
    const plugin = (word: string) =>
      `export const plugin = (schema, documents) => 'export const ${word} = ' + documents.length + ';';`;
    const path = `${LIBRARY}/count.mjs`;
    const config = configWith({ 'count.ts': { plugins: ['./count.mjs'] } });
    const workspace = await Workspace.synced({ ...files, [path]: plugin('count'), [CONFIG]: config });
    expect(workspace.read(`${FOLDER}/count.gen.ts`)).toContain('export const count = 1;');
    expect(workspace.read(`${LIBRARY}/data-layer.lock`)).toContain('"count.mjs"');
  });

  test.each([
    [{ '../out.ts': { plugins: ['typescript'] } }, 'lies outside'],
    [{ 'out.ts': {} }, 'Nothing would be generated'],
    [{ 'out.ts': { plugins: ['typescript-nothing'] } }, 'Install it, usually as @graphql-codegen/typescript-nothing'],
    [{ 'out.ts': { preset: 'client' } }, 'graphql-codegen failed'],
    [{ 'index.ts': { plugins: ['typescript'] } }, 'The library has another'],
  ])('%j stops the sync, and nothing is written', async (codegen, message) => {
    const workspace = new Workspace({ ...files, [CONFIG]: configWith(codegen) });
    const before = workspace.contents();
    const { code, stderr } = await workspace.run('sync');
    expect([code, workspace.contents()]).toEqual([2, before]);
    expect(stderr).toContain(message);
    expect(stderr).toContain('#/sources/api/codegen/');
  });
});
