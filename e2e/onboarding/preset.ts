import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { NO_TELEMETRY } from '../frameworks/shop-workspace.js';
import { freePort } from '../frameworks/site.js';
import { RUNS_ALL } from '../support/extent.js';
import { launchBrowser } from '../support/browser.js';
import { CHECKOUT, scratchFolder } from '../support/pack.js';
import { run } from '../support/run.js';
import { copyPublicSchemas } from '../support/schemas.js';
import { referencesStyle } from '../support/styles.js';
import { createWorkspace, TestWorkspace, type WorkspaceOptions } from '../support/workspace.js';

type Env = Record<string, string>;

interface PresetCase {
  name: string;
  framework: 'angular' | 'react';
  create(framework: string, env: Env): Promise<TestWorkspace>;
  /** The number of rows in each table once every page is loaded. */
  rows: Record<string, number>;
}

async function newWorkspace(framework: string, env: Env): Promise<TestWorkspace> {
  const cwd = scratchFolder('preset');
  const answers = '--interactive=false --nxCloud=skip --aiAgents=none --no-analytics --skipGit';
  await run(`npx --yes create-nx-workspace@24 acme --preset=nx-data-layer --framework=${framework} ${answers}`, {
    cwd,
    env,
  });
  return new TestWorkspace(join(cwd, 'acme'));
}

const existingWorkspace = (options: WorkspaceOptions) => async (framework: string, env: Env) => {
  const workspace = await createWorkspace({ ...options, files: { ...options.files, 'nx.json': { analytics: false } } });
  copyPublicSchemas(workspace);
  workspace.copy('examples/shop/api/bff.graphql', 'bff.graphql');
  await workspace.run('nx add nx-data-layer', env);
  await workspace.run(`nx g nx-data-layer:preset --framework=${framework} --schema=petstore.json,bff.graphql`, env);
  return workspace;
};

const SHOP = { name: 'from create-nx-workspace', create: newWorkspace, rows: { Orders: 8, Customers: 8 } };
const TEAM = { name: "with a team's schemas in its workspace", rows: { Order: 8, Pet: 8 } };
const MORE_CASES: PresetCase[] = [
  { ...SHOP, framework: 'angular' },
  { ...TEAM, framework: 'react', create: existingWorkspace(referencesStyle('npm')) },
];

export const PRESET_CASES: PresetCase[] = [{ ...SHOP, framework: 'react' }, ...(RUNS_ALL ? MORE_CASES : [])];

export function presetScenarios({ framework, create, rows }: PresetCase, registryEnv: () => Env): void {
  let workspace: TestWorkspace;
  beforeAll(async () => {
    workspace = await create(framework, { ...registryEnv(), ...NO_TELEMETRY });
  }, 1_200_000);

  it('passes the steps of its own workflow, and sync-check', async () => {
    const steps: { run?: string }[] = parse(workspace.read('.github/workflows/data-layer.yml')).jobs.check.steps;
    const [install, ...checks] = steps.flatMap((step) => step.run ?? []);
    expect(install).toMatch(/^npm ci/);
    // The library's own targets are run by other tests too.
    const command = checks.join(' && ') + (RUNS_ALL ? '' : ' --exclude=data-layer');
    const output = await workspace.run(`${command} && nx run data-layer:sync-check`, NO_TELEMETRY);
    expect(output).toContain(`Successfully ran targets lint, typecheck, test, build for ${RUNS_ALL ? 3 : 2} projects`);
    expect(output).not.toMatch(/\d+ warnings?\b/);
  });

  it('keeps the mocks out of the build', async () => {
    await workspace.run('nx build web', NO_TELEMETRY);
    const folder = ['dist/apps/web/browser', 'dist/apps/web', 'apps/web/dist'].find((each) => workspace.exists(each));
    const scripts = readdirSync(workspace.path(String(folder)), { recursive: true, encoding: 'utf8' });
    const bundle = scripts.flatMap((file) => (file.endsWith('.js') ? workspace.read(`${folder}/${file}`) : [])).join();
    expect(bundle).toContain('Load more');
    expect(workspace.read('node_modules/nx-data-layer/dist/runtime/esm/testing/paging.js')).toContain('mock_offset');
    expect(bundle).not.toMatch(/mock_offset|Harbour Bakery|doggie/);
  });

  it('serves the page on mocks', async () => {
    const port = await freePort();
    const server = workspace.start(`nx serve web --port=${port}`, NO_TELEMETRY);
    const browser = await launchBrowser();
    try {
      await server.waitFor(new RegExp(`Local: +http://localhost:${port}`));
      const page = await browser.newPage({ viewport: { width: 1100, height: 900 } });
      page.setDefaultTimeout(120_000);
      const faults: string[] = [];
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('request', (request) => request.resourceType() === 'fetch' && faults.push(request.url()));
      await page.goto(`http://localhost:${port}`);
      for (const name of Object.keys(rows)) await page.getByRole('region', { name }).getByRole('table').waitFor();
      await page.screenshot({
        path: join(CHECKOUT, `tmp/screenshots/preset-${framework}-${Object.keys(rows)[1]}.png`),
      });

      for (const [name, count] of Object.entries(rows)) {
        const card = page.getByRole('region', { name });
        for (const more of await card.getByRole('button', { name: 'Load more' }).all()) await more.click();
        await card.getByText(`${count} shown`).waitFor();
        expect(new Set(await card.locator('tbody tr').allInnerTexts()).size).toBe(count);
      }
      expect(faults).toEqual([]);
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
