import { chmodSync } from 'node:fs';
import { dirname } from 'node:path';
import { scratchFolder } from '../support/pack.js';
import { TestWorkspace } from '../support/workspace.js';

const LIBRARY = 'libs/data-layer';
const REST = 'customers --schema=api/shop.yaml';
const GRAPHQL = '--schema=api/bff.graphql --select=type:Order';
const SET_UP = '--framework=react --testRunner=vitest';

export function yeomanScenarios(registryEnv: () => Record<string, string>): void {
  let project: TestWorkspace;
  let env: Record<string, string>;

  beforeAll(async () => {
    project = new TestWorkspace(scratchFolder('yeoman'));
    project.write({ 'package.json': { name: '@acme/shop', private: true } });
    project.copy('examples/shop/api', 'api');
    const packages = 'yo yeoman-generator generator-nx-data-layer@npm:nx-data-layer';
    await project.run(`npm install --save-dev --ignore-scripts ${packages}`, registryEnv());
    env = { NO_UPDATE_NOTIFIER: '1', HOME: project.path('node_modules/.home') };
    if (process.getuid?.() === 0) {
      // Started by root, yo carries on as user 1000, who must be able to reach the project and write to it.
      chmodSync(dirname(project.root), 0o755);
      await project.run('mkdir -p "$HOME/.config/configstore" && chown -R 1000 .', env);
    }
  });

  it('writes nothing for a bad option, a bad schema or a dry run', async () => {
    const before = project.fingerprints();
    expect(await project.runFailing(`yo nx-data-layer ${REST} --framework=vue`, env)).toContain('angular, react, none');
    expect(await project.runFailing('yo nx-data-layer --schema=api/shop.yml', env)).toContain('"shop.yaml"');
    expect(await project.run(`yo nx-data-layer ${REST} --dryRun`, env)).toContain(`CREATE ${LIBRARY}/src/index.ts`);
    expect(project.fingerprints()).toEqual(before);
  });

  it('asks for the schema, and gives a library that is in sync and has nothing of Nx', async () => {
    const yo = project.start(`yo nx-data-layer customers ${SET_UP} --skip-install`, env);
    await yo.waitFor(/Which schema\?/);
    yo.type('api/shop.yaml\n');
    expect(await yo.outcome).toMatchObject({ code: 0, output: expect.stringContaining('Added CustomersRepository') });
    await project.run(`yo nx-data-layer ${GRAPHQL} --skip-install`, env);

    await project.run('nx-data-layer check');
    expect(['nx.json', '.nx', `${LIBRARY}/project.json`].filter((path) => project.exists(path))).toEqual([]);
    expect(project.readJson('package.json')).toMatchObject({
      dependencies: { zod: expect.any(String), '@apollo/client': expect.any(String) },
      devDependencies: { 'nx-data-layer': expect.any(String), vitest: expect.any(String) },
    });
  });

  it('has written the files that Nx writes', async () => {
    const fromYeoman = project.fingerprints(LIBRARY);
    for (const path of ['libs', 'tsconfig.base.json']) project.remove(path);
    for (const options of [`${REST} ${SET_UP}`, GRAPHQL]) {
      // Each run registers the plugin under its own name, which is not installed here.
      project.write({ 'nx.json': { analytics: false } });
      await project.run(`nx g generator-nx-data-layer:repository ${options} --skipPackageJson`);
    }
    expect(project.fingerprints(LIBRARY)).toEqual({ ...fromYeoman, [`${LIBRARY}/project.json`]: expect.any(String) });
  });
}
