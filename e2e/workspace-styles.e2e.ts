import { packedPlugin } from './support/pack.js';
import { referencesStyle } from './support/styles.js';
import { createWorkspace, NX_23, NX_24, type TestWorkspace, type WorkspaceOptions } from './support/workspace.js';

// The pairs of Nx and package manager that native.e2e.ts does not have, each set up by Nx's own generators.
const WORKSPACES: [name: string, runner: string, options: WorkspaceOptions][] = [
  ['Nx 24, pnpm, project references, oxfmt', 'jest', withReferences()],
  ['Nx 23, npm, tsconfig paths, prettier', 'vitest', withPaths()],
];

function withReferences(): WorkspaceOptions {
  const style = referencesStyle('pnpm');
  return {
    ...style,
    nx: NX_24,
    manifest: { devDependencies: { oxfmt: '^0.83.0', typescript: '~6.0.3' } },
    files: { ...style.files, 'nx.json': { plugins: ['@nx/js/typescript'] }, '.oxfmtrc.json': { singleQuote: true } },
  };
}

function withPaths(): WorkspaceOptions {
  const modules = { rootDir: '.', target: 'es2015', module: 'esnext', moduleResolution: 'bundler' };
  const compilerOptions = { ...modules, lib: ['es2020', 'dom'], skipLibCheck: true, strict: false };
  return {
    nx: NX_23,
    manifest: { devDependencies: { prettier: '~3.6.2' } },
    files: { 'tsconfig.base.json': { compilerOptions }, '.prettierrc': { singleQuote: true } },
  };
}

const FEATURE = `
  import { CustomersRepository, createDataClient } from '@acme/data-layer';
  import { type Customer, CustomerSchema } from '@acme/data-layer/contracts/shop';
  import { createMockFetch } from '@acme/data-layer/testing';

  export async function firstCustomer(): Promise<Customer> {
    const customers = new CustomersRepository(createDataClient({ fetch: createMockFetch() }));
    return CustomerSchema.parse(await customers.getCustomer({ id: 'c1' }));
  }
`;

describe.each(WORKSPACES)('%s, %s', (_name, runner, options) => {
  const isLinked = options.packageManager === 'pnpm';
  let workspace: TestWorkspace;

  beforeAll(async () => {
    workspace = await createWorkspace({ ...options, nxPackages: ['@nx/js', '@nx/workspace'] });
    workspace.copy('examples/shop/api', 'api');
    await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
    await workspace.run(`nx g @nx/js:library libs/feature --bundler=none --linter=eslint --unitTestRunner=${runner}`);
    await workspace.run('nx format:write --all');
    await workspace.commit();
  });

  /** What a project that imports each of the library's entry points goes through. */
  async function checkEverything(): Promise<void> {
    await workspace.run('nx run-many -t test lint typecheck sync-check');
    if (!isLinked) await workspace.run('tsc -p libs/feature/tsconfig.lib.json --noEmit');
  }

  it("uses the workspace's test runner and linter, and keeps its versions", async () => {
    const before = workspace.readJson('package.json')['devDependencies'];
    await workspace.run('nx g repository --schema=api/shop.yaml');
    await workspace.run('nx g repository orders --schema=api/bff.graphql');
    expect(workspace.readJson('libs/data-layer/data-layer.json')['testRunner']).toBe(runner);
    expect(workspace.exists('libs/data-layer/eslint.config.mjs')).toBe(false);
    expect(workspace.readJson('package.json')['devDependencies']).toMatchObject(before ?? {});
    await workspace.run('nx sync:check');
    await workspace.run('nx format:check --base=HEAD');
  });

  it('can be imported by its import path', async () => {
    workspace.write({ 'libs/feature/src/index.ts': FEATURE });
    if (isLinked) {
      await workspace.run('pnpm add --filter @acme/feature --workspace @acme/data-layer');
      workspace.edit('libs/feature/tsconfig.lib.json', '"compilerOptions": {', '$& "lib": ["es2022", "dom"],');
    }
    await workspace.run('nx sync');
    await checkEverything();
    await workspace.commit();
  });

  it('survives nx g move', async () => {
    await workspace.run('nx g @nx/workspace:move --project=data-layer --destination=libs/shared/data-layer');
    if (isLinked) await workspace.run('pnpm install');
    // It moves the library's line in .prettierignore.
    await workspace.run('nx sync');
    await workspace.run('nx sync:check');
    await checkEverything();

    await workspace.run('nx g repository customer --source=bff');
    expect(workspace.exists('libs/shared/data-layer/src/lib/repositories/customer')).toBe(true);
  });

  if (isLinked) return;
  it('has its paths fixed by nx sync after a second move', async () => {
    await workspace.run('nx g @nx/workspace:move --project=data-layer --destination=data');
    expect(await workspace.runFailing('nx sync:check')).toContain('@acme/data-layer/testing has moved to data');
    await workspace.run('nx sync && tsc -p libs/feature/tsconfig.lib.json --noEmit');
  });
});
