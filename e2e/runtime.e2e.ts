// The runtime package where it is hardest to resolve: under pnpm, beside another major of graphql than the plugin's.
import { packedPlugin } from './support/pack.js';
import { referencesStyle } from './support/styles.js';
import { createWorkspace, type TestWorkspace } from './support/workspace.js';

const PROGRAM = `import { createDataClient, CustomersRepository, OrdersRepository } from './index.js';
import { createMockFetch } from './testing.js';

const fetch = createMockFetch({ customers: { getCustomer: { name: 'Mill' } }, orders: { order: { id: 'o7' } } });
const client = createDataClient({ fetch });
const customer = await new CustomersRepository(client).getCustomer({ id: 'c1' });
const order = await new OrdersRepository(client).order({ id: 'o7' });
console.log(\`\${customer.name} ordered \${order?.id}\`);
`;

/** Prints the folder in pnpm's store of each package that the bundle holds. */
const BUNDLE = `import { build } from 'vite';
const { output } = await build({
  logLevel: 'error',
  build: { outDir: 'dist/bundle', target: 'esnext', modulePreload: false, rollupOptions: { input: 'libs/data-layer/src/program.ts', output: { entryFileNames: 'program.mjs' } } },
});
const folders = output.flatMap(({ moduleIds = [] }) => moduleIds).flatMap((id) => /\\.pnpm\\/([^/]+)/.exec(id)?.[1] ?? []);
console.log([...new Set(folders)].join('\\n'));
`;

let workspace: TestWorkspace;

beforeAll(async () => {
  const style = referencesStyle('pnpm');
  // Neither is the version that the plugin would install.
  const devDependencies = { graphql: '^17.0.0', zod: '4.6.0', typescript: '~6.0.3', vite: '^8.0.0' };
  workspace = await createWorkspace({ ...style, manifest: { devDependencies } });
  workspace.copy('examples/shop/api', 'api');
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
  await workspace.run('nx g repository customers --schema=api/shop.yaml --testRunner=vitest');
});

it('needs no Apollo for REST, and marks what is generated', async () => {
  expect(await workspace.run('ls node_modules/.pnpm')).not.toContain('apollo+client');
  await workspace.run('nx run-many -t test typecheck sync-check');
  const attributesOf = (path: string): Promise<string> => workspace.run(`git check-attr -a libs/data-layer/${path}`);
  for (const path of ['data-layer.lock', 'API.gen.md', 'src/lib/index.gen.ts'])
    expect(await attributesOf(path)).toMatch(/linguist-generated: set[^]*gitlab-generated: set/);
  expect(await attributesOf('src/index.ts')).toBe('');
});

describe.each(['package', 'copy'])('with GraphQL too, in %s mode', (runtime) => {
  beforeAll(async () => {
    if (runtime === 'package') {
      await workspace.run('nx g repository orders --schema=api/bff.graphql');
      await workspace.run('nx g nx-data-layer:interceptor tenant --source=shop');
      workspace.write({ 'libs/data-layer/src/program.ts': PROGRAM, 'bundle.mjs': BUNDLE });
    } else {
      workspace.edit('libs/data-layer/data-layer.json', '"runtime": "package"', '"runtime": "copy"');
      await workspace.run('nx sync');
    }
  });

  it('passes its tests, the type check and the sync check', async () => {
    await workspace.run('nx run-many -t test typecheck sync-check');
  });

  it("bundles one Zod and one graphql, the app's own", async () => {
    const packages = (await workspace.run('node bundle.mjs')).split('\n');
    expect(packages.filter((name) => /^(zod|graphql)@/.test(name)).sort()).toEqual([
      expect.stringMatching(/^graphql@17\./),
      'zod@4.6.0',
    ]);
    expect(packages.filter((name) => name.startsWith('nx-data-layer'))).toHaveLength(runtime === 'package' ? 1 : 0);
    expect(await workspace.run('node dist/bundle/program.mjs')).toContain('Mill ordered o7');
  });

  it('runs unbundled in Node', async () => {
    const flags = '--ignoreConfig --noCheck --module nodenext --rootDir src --outDir dist';
    const output = await workspace.run(`cd libs/data-layer && tsc ${flags} src/program.ts && node dist/program.js`);
    expect(output).toContain('Mill ordered o7');
  });
});

it("has React's types from the library's own packages", async () => {
  await workspace.run(
    'nx g repository --schema=api/shop.yaml --directory=libs/hooks --framework=react --testRunner=none',
  );
  workspace.write({
    'libs/hooks/src/name.ts': `import { useGetCustomer } from './react.js';
export const useName = (): string | undefined => useGetCustomer({ id: 'c1' }).data?.name;
// @ts-expect-error It would pass where the types had fallen back to any.
export const useAge = (): unknown => useGetCustomer({ id: 'c1' }).data?.age;
// @ts-expect-error The same for the options.
export const useWrong = (): unknown => useGetCustomer({ id: 'c1' }, { staleTime: 'soon' });
`,
  });
  await workspace.run('nx typecheck hooks');
});
