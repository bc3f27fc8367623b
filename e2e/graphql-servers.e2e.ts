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
