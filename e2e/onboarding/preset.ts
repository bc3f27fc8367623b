import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { NO_TELEMETRY } from '../frameworks/shop-workspace.js';
import { freePort } from '../frameworks/site.js';
import { RUNS_ALL } from '../support/extent.js';
import { launchBrowser } from '../support/browser.js';
import { commandInManual, pluginFrom } from '../support/manual.js';
import { scratchFolder } from '../support/pack.js';
import { run } from '../support/run.js';
import { copyPublicSchemas } from '../support/schemas.js';
import { referencesStyle } from '../support/styles.js';
import { createWorkspace, TestWorkspace, type WorkspaceOptions } from '../support/workspace.js';
import { openStories, type PageContent, usePage } from './page.js';

const STORYBOOK = RUNS_ALL ? '--storybook' : '';
export const QUIET_ANSWERS = '--interactive=false --nxCloud=skip --aiAgents=none --no-analytics --skipGit';

type Env = Record<string, string>;

interface PresetCase {
  name: string;
  framework: 'angular' | 'react' | 'vue';
  create(framework: string, env: Env): Promise<TestWorkspace>;
  content: PageContent;
}

async function newWorkspace(framework: string, env: Env): Promise<TestWorkspace> {
  const cwd = scratchFolder('preset');
  const create = commandInManual('npx create-nx-workspace').replace('=react', `=${framework}`);
  await run(`${create} ${STORYBOOK} ${QUIET_ANSWERS}`, { cwd, env: { ...env, npm_config_yes: 'true' } });
  return new TestWorkspace(join(cwd, 'acme'));
}

const existingWorkspace = (options: WorkspaceOptions) => async (framework: string, env: Env) => {
  const workspace = await createWorkspace({ ...options, files: { ...options.files, 'nx.json': { analytics: false } } });
  copyPublicSchemas(workspace);
  workspace.copy('examples/shop/api/bff.graphql', 'bff.graphql');
  await workspace.run(commandInManual('npm install -D "nx-data-layer'), env);
  await workspace.run(
    `nx g nx-data-layer:preset --framework=${framework} ${STORYBOOK} --schema=petstore.json,bff.graphql`,
    env,
  );
  return workspace;
};

const SHOP: Omit<PresetCase, 'framework'> = {
  name: 'from create-nx-workspace',
  create: newWorkspace,
  content: { lists: ['Customers', 'Orders'], values: { Name: 'Ann', Email: 'ann@example.com' } },
};
const MORE_CASES: PresetCase[] = [
  { ...SHOP, framework: 'angular' },
  { ...SHOP, framework: 'vue' },
  {
    name: "with a team's schemas in its workspace",
    framework: 'react',
    create: existingWorkspace(referencesStyle('npm')),
    content: { lists: ['Pet', 'Order'], values: { Name: 'Rex' }, canEdit: false },
  },
];

export const PRESET_CASES: PresetCase[] = [{ ...SHOP, framework: 'react' }, ...(RUNS_ALL ? MORE_CASES : [])];

export function presetScenarios({ framework, create, content }: PresetCase, registryEnv: () => Env): void {
  let workspace: TestWorkspace;
  beforeAll(async () => {
    workspace = await create(framework, { ...registryEnv(), ...NO_TELEMETRY, ...(await pluginFrom('a tarball')) });
  }, 1_200_000);

  it('passes the steps of its own workflow, and sync-check', async () => {
    const steps: { run?: string }[] = parse(workspace.read('.github/workflows/data-layer.yml')).jobs.check.steps;
    const [install, ...checks] = steps.flatMap((step) => step.run ?? []);
    expect(install).toMatch(/^npm ci/);
    // The library's own targets are run by other tests too.
    const command = checks.join(' && ') + (RUNS_ALL ? '' : ' --exclude=data-layer');
    const output = await workspace.run(`${command} && nx run data-layer:sync-check`, NO_TELEMETRY);
    expect(output).toContain(`Successfully ran targets lint, typecheck, test, build for ${RUNS_ALL ? 3 : 2} projects`);
    const warnings = [...output.matchAll(/(\d+) warnings?\b/g)].reduce((sum, [, count]) => sum + Number(count), 0);
    // Nx's own Storybook config can have one.
    expect(warnings).toBeLessThanOrEqual(STORYBOOK ? 1 : 0);
  });

  it('builds within the default budget, and without the mocks', async () => {
    expect(await workspace.run('nx build web', NO_TELEMETRY)).not.toMatch(/budget|larger than 500/);
    const folder = ['dist/apps/web/browser', 'dist/apps/web', 'apps/web/dist'].find((each) => workspace.exists(each));
    const scripts = readdirSync(workspace.path(String(folder)), { recursive: true, encoding: 'utf8' });
    const bundle = scripts.flatMap((file) => (file.endsWith('.js') ? workspace.read(`${folder}/${file}`) : [])).join();
    expect(bundle).toContain('Load more');
    expect(bundle).not.toContain('runs on mocks');
    expect(workspace.read('node_modules/nx-data-layer/dist/runtime/esm/testing/paging.js')).toContain('mock_offset');
    expect(bundle).not.toMatch(/mock_offset|Harbour Bakery|doggie/);
  });

  it('serves the page on mocks', async () => {
    const port = await freePort();
    const server = workspace.start(`nx serve web --port=${port}`, NO_TELEMETRY);
    const browser = await launchBrowser();
    try {
      await server.waitFor(new RegExp(`Local: +http://localhost:${port}`));
      await usePage(browser, `http://localhost:${port}`, `${framework}-${content.lists[0]}`, content);
    } finally {
      await browser.close();
      await server.stop();
    }
  });

  (RUNS_ALL ? it : it.skip)('builds a Storybook with each state of the page', async () => {
    const output = workspace.path('tmp/storybook');
    const option = framework === 'angular' ? 'outputDir' : 'output-dir';
    await workspace.run(`nx build-storybook web-feature-overview --${option}=${output}`, NO_TELEMETRY);
    const port = await freePort();
    const server = workspace.start(`vite preview --outDir ${output} --host 127.0.0.1 --port ${port}`);
    const browser = await launchBrowser();
    try {
      await server.waitFor(new RegExp(`:${port}`));
      await openStories(browser, `http://127.0.0.1:${port}`, framework);
    } finally {
      await browser.close();
      await server.stop();
    }
  });

  it('fails lint where a feature goes round the repositories', async () => {
    const transport = framework === 'angular' ? '@angular/common/http' : '@apollo/client/link/http';
    workspace.write({
      'libs/web-feature-overview/src/lib/shortcuts.ts': `import '${transport}';
import { apolloClientOf } from '@acme/data-layer';
import '../../../data-layer/src/lib/data-access/sources/shop.gen';
import 'nx-data-layer/runtime/http/transport';
export const shortcuts = [apolloClientOf, fetch];
`,
    });
    const output = await workspace.runFailing('nx lint web-feature-overview');
    expect(output).toContain(`"layer:feature" is not allowed to import "${transport}"`);
    expect(output).toContain('is not allowed to import "nx-data-layer/runtime/http/transport"');
    expect(output).toContain("'apolloClientOf' import from '@acme/data-layer' is restricted");
    expect(output).toContain('Projects cannot be imported by a relative or absolute path');
    expect(output).toContain("Unexpected use of 'fetch'");
  });
}
