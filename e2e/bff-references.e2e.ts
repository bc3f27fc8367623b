import { RUNS_ALL } from './support/extent.js';
import { packedPlugin } from './support/pack.js';
import { referencesStyle } from './support/styles.js';
import { createWorkspace } from './support/workspace.js';

(RUNS_ALL ? it : it.skip)('a BFF works with pnpm and project references, and builds without the plugin', async () => {
  const workspace = await createWorkspace(referencesStyle('pnpm'));
  workspace.copy('test/bff/api.yaml', 'api.yaml');
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
  await workspace.run('nx g repository --schema=api.yaml --source=shop --framework=react');
  await workspace.run('nx g nx-data-layer:bff orders-bff --select=tag:Orders');
  await workspace.run('nx sync:check');
  await workspace.run('nx run-many -t typecheck lint test --parallel=2');

  workspace.remove('node_modules/nx-data-layer');
  workspace.write({ 'nx.json': { ...workspace.readJson<object>('nx.json'), plugins: [] } });
  await workspace.run('nx build orders-bff');
  expect(workspace.exists('apps/orders-bff/dist/main.cjs')).toBe(true);
});
