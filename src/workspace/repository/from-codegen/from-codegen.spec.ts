import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { logger, readJson } from '@nx/devkit';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { FsTree } from 'nx/src/generators/tree';
import { scratchFolder } from '../../../../test/support/library.js';
import { addRepository } from '../add-repository.js';
import type { RepositoryOptions } from '../options.js';

const SDL = `
  scalar DateTime scalar Email scalar Money scalar JSON
  type Order { id: ID! placedAt: DateTime! email: Email total: Money extra: JSON }
  type Query { orders: [Order!]! }`;
const CONTRACTS = 'libs/data-layer/src/lib/contracts';
const info = jest.spyOn(logger, 'info').mockImplementation(() => undefined);

/** The CLI's loader reads the disk, so these files are real. */
async function takeOver(files: Record<string, unknown>, options: RepositoryOptions) {
  const all = { 'nx.json': {}, 'package.json': { name: '@acme/source' }, 'api/shop.graphql': SDL, ...files };
  const texts = Object.entries(all).map(([path, text]) => [
    path,
    typeof text === 'string' ? text : JSON.stringify(text),
  ]);
  const tree = new FsTree(scratchFolder(Object.fromEntries(texts), tmpdir()), false);
  info.mockClear();
  await addRepository(tree, { skipFormat: true, testRunner: 'none', ...options });
  return { tree, sources: readJson(tree, 'libs/data-layer/data-layer.json').sources, said: info.mock.calls.join('\n') };
}

it('carries over the schema, documents, scalars and outputs, and reports the rest', async () => {
  const config = `
    const config: object = {
      schema: '../../api/shop.graphql',
      documents: ['src/**/*.tsx', '!src/**/*.spec.tsx'],
      hooks: { afterAllFileWrite: ['prettier --write'] },
      config: { scalars: { DateTime: 'Date', Email: '../types#Email', Money: '@acme/money#Money', JSON: 'Record<string, unknown>' } },
      generates: {
        'src/gql/': { preset: 'client', presetConfig: { fragmentMasking: { unmaskFunctionName: 'unmask' } } },
        'src/a/hooks.ts': { plugins: ['typescript-nothing'] },
        'src/a/resolvers.ts': { plugins: ['typescript-resolvers'], config: { contextType: './context#Context' } },
        'src/a/names.ts': { plugins: ['typescript'], config: { namingConvention: (name: string) => name } },
        'src/': { preset: 'near-operation-file', plugins: ['typescript-operations'] },
      },
    };
    export default config;`;
  const { tree, sources, said } = await takeOver(
    { 'apps/web/codegen.ts': config, 'apps/web/src/list.tsx': 'graphql(`query OrderList { orders { id total } }`);' },
    { from: 'apps/web/codegen.ts' },
  );
  expect(sources.shop).toMatchObject({
    schema: '../../api/shop.graphql',
    documents: expect.arrayContaining([
      '../../apps/web/src/**/*.tsx',
      '!../../apps/web/src/**/*.spec.tsx',
      '!../../apps/web/src/gql/*.ts',
    ]),
    scalars: {
      DateTime: 'Date',
      Email: { type: '../../apps/web/src/types#Email', wire: 'string' },
      Money: '@acme/money#Money',
      JSON: 'unknown',
    },
  });
  expect(sources.shop.codegen).toEqual({
    'gql/': {
      preset: 'client',
      presetConfig: { fragmentMasking: { unmaskFunctionName: 'unmask' } },
      config: { scalars: { DateTime: 'Date', JSON: 'Record<string, unknown>' } },
    },
  });
  expect(tree.read(`${CONTRACTS}/shop/gql/fragment-masking.gen.ts`, 'utf8')).toContain('function unmask');
  expect(readJson(tree, 'package.json').dependencies).toHaveProperty(['@graphql-typed-document-node/core']);
  for (const notice of [
    "Import it from '@acme/data-layer/contracts/shop/gql'",
    'convert each DateTime to a Date',
    'Record<string, unknown> of the scalar JSON was left out',
    'typescript-nothing is not installed',
    'resolvers.ts was left out, since its settings hold a relative path',
    'names.ts was left out, since its settings hold code',
    'writes beside each document',
    '"hooks" was left out',
  ]) {
    expect(said).toContain(notice);
  }
});

it('finds paths that start at the workspace root, and takes one schema at a time', async () => {
  const files = {
    'apps/web/codegen.yml': `generates:
      apps/web/shop.ts: { schema: [api/shop.graphql, api/more.graphql, api/server.ts], plugins: [typescript] }
      apps/web/cms.ts: { schema: api/cms.graphql, plugins: [typescript] }`,
    'api/more.graphql': 'extend type Query { count: Int }',
    'api/cms.graphql': 'type Query { title: String }',
    'api/server.ts': 'export {};',
  };
  const first = await takeOver(files, { from: 'apps/web/codegen.yml' });
  expect(first.sources.shop.schema).toEqual(['../../api/shop.graphql', '../../api/more.graphql']);
  expect(first.said).toMatch(
    /cms.ts was left out, since its schema is "api\/cms.graphql"[^]*"api\/server.ts" was left out/,
  );
  const second = await takeOver(files, { from: 'apps/web/codegen.yml', schema: 'api/cms.graphql' });
  expect(Object.keys(second.sources.cms.codegen)).toEqual(['cms.ts']);
});

it('takes a project of a GraphQL Config by --source', async () => {
  const codegen = { generates: { 'types.ts': { plugins: ['typescript'] } } };
  const files = { '.graphqlrc.json': { projects: { store: { schema: 'api/shop.graphql', extensions: { codegen } } } } };
  await expect(takeOver(files, { from: '.graphqlrc.json' })).rejects.toThrow('Name one of its projects with --source');
  const { sources } = await takeOver(files, { from: '.graphqlrc.json', source: 'store' });
  expect(sources.store.schema).toBe('../../api/shop.graphql');
});

it("pulls an endpoint, and writes a secret only as its variable's name", async () => {
  let received: IncomingHttpHeaders = {};
  const server = createServer((request, response) => {
    received = request.headers;
    response.setHeader('content-type', 'application/json');
    response.end(JSON.stringify({ data: introspectionFromSchema(buildSchema(SDL)) }));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`;
  process.env['SHOP_TOKEN'] = 'from-the-environment';
  try {
    const config = `
      schema:
        - ${url}: { headers: { Authorization: 'Bearer \${SHOP_TOKEN}', X-Role: editor, X-Api-Key: written-down } }
      generates: { types.ts: { plugins: [typescript] } }`;
    const { tree, sources, said } = await takeOver({ 'codegen.yml': config }, { from: 'codegen.yml', source: 'shop' });
    expect(sources.shop.pull).toEqual({ url, headers: { Authorization: 'Bearer ${SHOP_TOKEN}', 'X-Role': 'editor' } });
    expect(received).toMatchObject({ authorization: 'Bearer from-the-environment', 'x-role': 'editor' });
    expect(said).toContain('The header X-Api-Key was left out');
    const written = tree.listChanges().map(({ content }) => String(content));
    expect([said, ...written].join()).not.toMatch(/from-the-environment|written-down/);
  } finally {
    delete process.env['SHOP_TOKEN'];
    server.close();
  }
});

it.each([
  [{}, 'is no file of the workspace'],
  [{ 'codegen.yml': 'schema: [' }, 'cannot be loaded'],
  [{ 'codegen.yml': 'schema: api/shop.graphql' }, 'has no "generates"'],
  [{ 'codegen.yml': 'schema: gone.graphql\ngenerates: { a.ts: [typescript] }' }, 'add --schema=<file>'],
])('refuses %j', async (files, message) => {
  await expect(takeOver(files, { from: 'codegen.yml' })).rejects.toThrow(message);
});
