import { chmodSync } from 'node:fs';
import { dirname } from 'node:path';
import { commandInManual, pluginFrom } from '../support/manual.js';
import { scratchFolder } from '../support/pack.js';
import { TestWorkspace } from '../support/workspace.js';

const LIBRARY = 'libs/data-layer';
const REST = 'customers --schema=api/shop.yaml';
const GRAPHQL = '--schema=api/bff.graphql --select=type:Order';
const SET_UP = '--framework=react --testRunner=vitest';

const IS_ROOT = process.getuid?.() === 0;

export function createYeomanProject(tools: string[] = []): TestWorkspace {
  const project = new TestWorkspace(scratchFolder('yeoman'), tools);
  project.write({ 'package.json': { name: '@acme/shop', private: true } });
  project.copy('examples/shop/api', 'api');
  return project;
}

/** Started by root, yo carries on as user 1000, who needs a home and a way to the project. Gives its environment. */
async function prepareHome(project: TestWorkspace): Promise<Record<string, string>> {
  const env = { NO_UPDATE_NOTIFIER: '1', HOME: project.path('node_modules/.home') };
  if (!IS_ROOT) return env;
  for (const folder of [dirname(project.root), project.root]) chmodSync(folder, 0o755);
  await project.run('mkdir -p "$HOME/.config/configstore" && chown -R 1000 "$HOME"', env);
  return env;
}

export async function handOverToYo(project: TestWorkspace): Promise<Record<string, string>> {
  // Not the packages, which pnpm shares with its store.
  if (IS_ROOT) await project.run('chown 1000 . *.*');
  return prepareHome(project);
}

export function yeomanScenarios(): void {
  let project: TestWorkspace;
  let env: Record<string, string>;
  let outputBeforeHandOver: string | undefined;

  beforeAll(async () => {
    project = createYeomanProject();
    await project.run(commandInManual('npm install -D yo'), await pluginFrom('a tarball'));
    if (IS_ROOT) outputBeforeHandOver = await project.runFailing(commandInManual('npx yo'), await prepareHome(project));
    env = await handOverToYo(project);
  });

  (IS_ROOT ? it : it.skip)("says that it cannot write to root's project, before it lists a file", () => {
    expect(outputBeforeHandOver).toContain('started by root, yo changes user');
    expect(outputBeforeHandOver).not.toContain('CREATE');
  });

  it('writes nothing for a bad option, a bad schema or a dry run', async () => {
    const before = project.fingerprints();
    expect(await project.runFailing(`yo nx-data-layer ${REST} --framework=svelte`, env)).toContain('angular, react');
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

  it('offers the sources, and then their groups', async () => {
    const yo = project.start('yo nx-data-layer --dryRun', env);
    await yo.waitFor(/From which source\?[^]*bff \(api\/bff.graphql\)[^]*Another schema/);
    yo.type('\n');
    await yo.waitFor(/Which group of operations\?[^]*customer \(2 operations\)/);
    yo.type('\n');
    expect(await yo.outcome).toMatchObject({ code: 0, output: expect.stringContaining('customer.repository.ts') });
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
