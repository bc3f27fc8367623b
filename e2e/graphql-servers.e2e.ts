import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { startYoga } from '../test/graphql/yoga.js';
import { type Backend, startBackend } from './support/backends.js';
import { packedPlugin } from './support/pack.js';
import { createWorkspace, type TestWorkspace } from './support/workspace.js';

// One workspace, with a library for each server. What each is asked stands in backends/calls.
let workspace: TestWorkspace;
let server: Backend | undefined;

beforeAll(async () => {
  workspace = await createWorkspace();
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
});

afterEach(() => server?.stop());

/** The library's generated tests run too. */
async function runCalls(name: string, url: string): Promise<string> {
  const folder = `libs/${name}/src`;
  for (const file of [`${name}.spec.ts`, 'session.ts'])
    workspace.copy(`e2e/backends/calls/${file}`, `${folder}/${file}`);
  workspace.edit(`${folder}/session.ts`, 'api: {', `api: { baseUrl: '${url}',`);
  await workspace.run(`nx typecheck ${name}`);
  return workspace.run(`nx test ${name}`);
}

it('Apollo Server with graphql-armor: a library from codegen.ts calls it, beside the client preset', async () => {
  server = await startBackend('apollo');
  workspace.write({
    'codegen.ts': `
      import type { CodegenConfig } from '@graphql-codegen/cli';

      const config: CodegenConfig = {
        schema: { '${server.specUrl}': { headers: { Authorization: \`Bearer \${process.env.API_TOKEN}\` } } },
        documents: 'app/**/*.{ts,graphql}',
        generates: { 'app/gql/': { preset: 'client', config: { scalars: { DateTime: 'Date' } } } },
      };
      export default config;`,
    'app/order.ts': `
      import { graphql } from '@acme/apollo/contracts/api/gql';

      export const OrderRow = graphql(\`fragment OrderRow on Order { status }\`);
      export const OrderStatus = graphql(\`query OrderStatus($id: ID!) { order(id: $id) { id ...OrderRow } }\`);
      export const takesAnId: Parameters<NonNullable<typeof OrderStatus.__apiType>>[0] = { id: '1' };`,
    'app/tsconfig.json': { extends: '../tsconfig.base.json', compilerOptions: { strict: true, noEmit: true } },
    'app/too-deep.graphql':
      'query TooDeep { viewer { orders { edges { node { customer { address { street } } } } } } }',
  });
  const output = await workspace.run('nx g repository --from=codegen.ts --source=api --directory=libs/apollo', {
    API_TOKEN: 'token-of-ada',
  });
  expect(output).toContain("Import it from '@acme/apollo/contracts/api/gql'");
  expect(workspace.read('libs/apollo/data-layer.json')).toContain('"Bearer ${API_TOKEN}"');
  await workspace.run('tsc -p app && nx-data-layer check libs/apollo');
  expect(await runCalls('apollo', server.specUrl)).toMatch(/PASS.*apollo\.spec/);
});

it('PostGraphile on PostgreSQL: a library from its endpoint reads and writes the database', async () => {
  server = await startBackend('postgraphile');
  await workspace.run(`nx g repository --schema=${server.specUrl} --source=api --directory=libs/postgraphile`);
  expect(await runCalls('postgraphile', server.specUrl)).toMatch(/PASS.*postgraphile\.spec/);
});

it('a Yoga that accepts only persisted documents: local and deferred fields, and errors in a payload', async () => {
  const schema = `
    type Parcel { id: ID!, label: String!, estimate: String! }
    type UserError { field: [String!], message: String! }
    type RelabelPayload { parcel: Parcel, userErrors: [UserError!]! }
    type Query { parcel(id: ID!): Parcel }
    type Mutation { relabel(id: ID!, label: String!): RelabelPayload }`;
  workspace.write({
    'parcels/schema.graphql': schema,
    'parcels/page.graphql': `
      extend type Parcel { isOpen: Boolean! }
      query ParcelPage($id: ID!) { parcel(id: $id) { id label isOpen @client ... @defer { estimate } } }`,
  });
  const options = '--schema=parcels/schema.graphql --documents=parcels/page.graphql --source=api';
  await workspace.run(`nx g repository ${options} --directory=libs/parcels`);
  expect(JSON.parse(workspace.read('libs/parcels/data-layer.json')).sources.api.payloadErrors).toEqual(['userErrors']);
  workspace.edit('libs/parcels/data-layer.json', '"payloadErrors"', '"persisted": true, "payloadErrors"');
  await workspace.run('nx-data-layer sync libs/parcels && nx-data-layer check libs/parcels');

  const manifest = JSON.parse(workspace.read('libs/parcels/src/lib/contracts/api/persisted-documents.gen.json'));
  const estimate = (): Promise<string> => new Promise((resolve) => setTimeout(resolve, 50, 'Friday'));
  const resolvers = {
    Query: { parcel: () => ({ id: '1', label: 'Books', estimate }) },
    Mutation: { relabel: () => ({ userErrors: [{ field: ['label'], message: 'Taken' }] }) },
  };
  const onlyPersisted = usePersistedOperations({ getPersistedOperation: (id) => manifest[id] ?? null });
  const yoga = await startYoga(schema, resolvers, {}, [useDeferStream(), onlyPersisted]);
  workspace.write({
    'libs/parcels/src/yoga.spec.ts': `
      import { createDataClient, ParcelRepository, watch } from './index';

      it('reads and is refused', async () => {
        const typePolicies = { Parcel: { fields: { isOpen: () => true } } };
        const api = { baseUrl: '${yoga.url}', useGETForQueries: true, typePolicies };
        const parcels = new ParcelRepository(createDataClient({ sources: { api } }));
        for await (const parcel of watch(parcels, 'parcelPage', { id: '1' })) {
          expect(parcel).toMatchObject({ label: 'Books', isOpen: true });
          if (parcel?.estimate) break;
        }
        const fieldErrors = [{ field: 'label', message: 'Taken' }];
        await expect(parcels.relabel({ id: '1', label: 'a' })).rejects.toMatchObject({ fieldErrors });
      });`,
  });
  try {
    await workspace.run('nx typecheck parcels');
    expect(await workspace.run('nx test parcels')).toMatch(/PASS.*yoga\.spec/);
    expect(yoga.requests.map(({ method, query }) => [method, query])).toEqual([
      ['GET', undefined],
      ['POST', undefined],
    ]);
  } finally {
    await yoga.close();
  }
});
