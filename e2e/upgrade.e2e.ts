// A workspace whose library the first release generated, after an update of the plugin.
import { releasedLibrary, releasedOwnFiles } from '../test/upgrade/released-library.js';
import { RUNS_ALL } from './support/extent.js';
import { packedPlugin } from './support/pack.js';
import { startRegistry } from './support/registry.js';
import { createWorkspace, type TestWorkspace } from './support/workspace.js';

const LIBRARY = 'libs/old';
const CONFIG = `${LIBRARY}/data-layer.json`;
const { 'data-layer.lock': releasedLock, 'data-layer.json': releasedConfig, ...ownFiles } = releasedOwnFiles();

/** Nx would otherwise download its latest release to do the migrating, in place of the version under test. */
const LOCAL_NX = { NX_MIGRATE_USE_LOCAL: 'true' };

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await createWorkspace({
    manifest: { devDependencies: { 'nx-data-layer': `file:${packedPlugin()}` } },
    files: {
      ...releasedLibrary(LIBRARY),
      [`${LIBRARY}/project.json`]: { name: 'old' },
      'nx.json': { plugins: ['nx-data-layer/plugin'] },
    },
  });
});

afterEach(() => workspace.restore());

async function expectInSync(version: number): Promise<void> {
  await workspace.run('nx-data-layer check');
  expect(workspace.read(`${LIBRARY}/data-layer.lock`)).not.toBe(releasedLock);
  expect(workspace.read(CONFIG)).toContain(`"version": ${version}`);
  for (const [path, text] of Object.entries(ownFiles)) expect(workspace.read(`${LIBRARY}/${path}`)).toBe(text);
}

async function expectMigrationToSync(): Promise<void> {
  await workspace.runFailing('nx-data-layer check');
  // To a file, since Nx exits before a pipe has taken its long list of changes.
  await workspace.run('nx migrate --run-migrations --skip-install > migrate.log', LOCAL_NX);
  expect(workspace.read('migrate.log')).toContain('nx g nx-data-layer:upgrade');
  expect(workspace.read(CONFIG)).toBe(releasedConfig);
  await expectInSync(1);
}

it('the migration syncs the library under its own version, and tells of upgrade', async () => {
  const { version } = workspace.readJson('node_modules/nx-data-layer/package.json');
  workspace.write({
    'migrations.json': { migrations: [{ package: 'nx-data-layer', name: 'sync-libraries', version }] },
  });
  await expectMigrationToSync();
});

(RUNS_ALL ? it : it.skip)('nx migrate finds the migration in the published package', async () => {
  const registry = await startRegistry();
  try {
    await workspace.run('nx migrate nx-data-layer@latest --from=nx-data-layer@0.1.0', { ...registry.env, ...LOCAL_NX });
  } finally {
    await registry.stop();
  }
  await expectMigrationToSync();
});

it.each(['nx-data-layer upgrade', 'nx g nx-data-layer:upgrade'])(
  '%s previews, then pins and syncs',
  async (command) => {
    const pin = '"model.User" keeps ModelUser';
    expect(await workspace.run(`${command} --dry-run`)).toContain(pin);
    expect(await workspace.run('git status --porcelain')).toBe('');
    expect(await workspace.run(command)).toContain(pin);
    await expectInSync(2);
  },
);
