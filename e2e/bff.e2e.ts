import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import { freePort } from './frameworks/site.js';
import { type Backend, copyBackend, startBackend } from './support/backends.js';
import { launchBrowser } from './support/browser.js';
import { RUNS_ALL } from './support/extent.js';
import { CHECKOUT, packedPlugin, scratchFolder } from './support/pack.js';
import { type Running, start } from './support/run.js';
import { createWorkspace, type TestWorkspace } from './support/workspace.js';

// The NestJS app, with the orders and customers of bff/nest.
const LIBRARY = 'libs/data-layer';
const BFF = 'apps/orders-bff';
const SCREEN_QUERY = 'query OrdersScreen { findAll(first: 6) { nodes { id owner status customer { name } } } }';

let workspace: TestWorkspace;
let backend: Backend;
let site: Server | undefined;
let browser: Browser | undefined;
let served: Running | undefined;
let siteUrl: string;
let bffUrl: string;

beforeAll(async () => {
  const app = copyBackend('nest');
  cpSync(join(CHECKOUT, 'e2e/bff/nest'), join(app, 'src'), { recursive: true });
  backend = await startBackend('nest', app);
  workspace = await createWorkspace();
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
  await workspace.run(`nx g repository --schema=${backend.specUrl} --source=shop`);
  await workspace.run('nx g nx-data-layer:bff orders-bff --source=shop --select=tag:Orders');
  await workspace.run('nx sync:check');
  await workspace.run('nx g nx-data-layer:bff orders-bff --select=tag:Customers');

  workspace.write({ [`${LIBRARY}/src/documents/orders-bff/orders-screen.graphql`]: SCREEN_QUERY });
  workspace.edit(
    `${LIBRARY}/data-layer.json`,
    '"findAll": {',
    '"ordersScreen": "orders-bff:OrdersScreen", "findAll": {',
  );
  for (const file of ['screen.ts', 'page.ts']) workspace.copy(`e2e/bff/${file}`, `${LIBRARY}/src/${file}`);
  await workspace.run('nx sync');
});

afterAll(async () => {
  site?.close();
  await Promise.all([browser?.close(), served?.stop(), backend.stop()]);
});

it('makes a BFF whose targets work at once, and leaves the screen compiling', async () => {
  await workspace.run('nx run-many -t typecheck lint test build sync-check --parallel=2');
  expect(workspace.exists(`${BFF}/dist/main.cjs`)).toBe(true);
});

describe('an orders screen in Chromium', () => {
  beforeAll(async () => {
    site = createServer((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Orders'));
    await once(site.listen(0, '127.0.0.1'), 'listening');
    siteUrl = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
    const port = await freePort();
    bffUrl = `http://127.0.0.1:${port}/graphql`;
    // The back end's address is left to the spec, which was pulled from it.
    served = workspace.start('nx serve orders-bff', { PORT: `${port}`, HOST: '127.0.0.1', ALLOWED_ORIGINS: siteUrl });
    await served.waitFor(/Listening on/);
    const entryPoints = [workspace.path(`${LIBRARY}/src/page.ts`)];
    buildSync({ entryPoints, bundle: true, outfile: workspace.path('dist/page.js') });
    browser = await launchBrowser();
  });

  /** Opens the page with these flags and runs a function of it. Gives the requests that it makes too. */
  async function visit(flags: Record<string, string>, action: string): Promise<{ page: Page; requests: string[] }> {
    const page = await browser!.newPage();
    await page.goto(`${siteUrl}/?${new URLSearchParams({ rest: backend.url, bff: bffUrl, ...flags })}`);
    await page.addScriptTag({ path: workspace.path('dist/page.js') });
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url() === bffUrl ? 'bff' : 'rest'));
    await page.evaluate(action);
    return { page, requests };
  }
  const rowsOf = async (page: Page) => (await page.locator('tr').allInnerTexts()).map((row) => row.split('\t'));
  const differencesOn = async (page: Page) => {
    await page.waitForFunction('shadows.length === 7');
    return page.evaluate(
      'shadows.flatMap(({ method, differences }) => differences.map((path) => `${method} ${path}`))',
    );
  };

  it('shows the same rows with the flag off and on, and from one request with a document of its own', async () => {
    const off = await visit({}, 'showOrders()');
    const rows = await rowsOf(off.page);
    expect(rows.slice(0, 3)).toEqual([
      ['1', 'Customer 1 of ada', 'Open', 'null'],
      ['2', 'Customer 2 of ada', 'On its way', 'Ring twice'],
      ['3', 'Customer 3 of ada', 'Open', 'undefined'],
    ]);
    expect(off.requests).toEqual(Array(7).fill('rest'));

    const on = await visit({ variant: 'graphql' }, 'showOrders()');
    expect(await rowsOf(on.page)).toEqual(rows);
    expect(on.requests).toEqual(Array(7).fill('bff'));

    const joined = await visit({}, 'showJoinedOrders()');
    expect(await rowsOf(joined.page)).toEqual(rows.map((row) => row.slice(0, 3)));
    expect(joined.requests).toEqual(['bff']);
    await served!.waitFor(/OrdersScreen/);
  });

  it.each(['rest', 'graphql'])('shows a validation error on its field through %s', async (variant) => {
    const { page, requests } = await visit({ variant }, 'submitOrder("nobody")');
    expect(await page.locator('output[name=contactEmail]').innerText()).toMatch(/must be an email/);
    expect(requests).toEqual([variant === 'rest' ? 'rest' : 'bff']);
  });

  it('has shadow reads report no difference, until a resolver is broken', async () => {
    expect(await differencesOn((await visit({ shadow: '1' }, 'showOrders()')).page)).toEqual([]);
    workspace.edit(`${BFF}/src/conversions/order.ts`, 'owner: order.owner', "owner: order.id === 2 ? '' : order.owner");
    await served!.waitFor(/Listening on/);
    expect(await differencesOn((await visit({ shadow: '1' }, 'showOrders()')).page)).toEqual(['findAll data.1.owner']);
  });
});

it('keeps 200 concurrent users apart while one call in five fails, from a build that has no packages around it', async () => {
  const folder = scratchFolder('deployed');
  cpSync(workspace.path(`${BFF}/dist/main.cjs`), join(folder, 'main.cjs'));
  const port = await freePort();
  const env = { PORT: `${port}`, HOST: '127.0.0.1', BACKEND_URL: backend.url, NODE_ENV: 'production' };
  const server = start('exec node main.cjs', { cwd: folder, env });
  try {
    await server.waitFor(/Listening on/);
    await fetch(`${backend.url}/faults/5`, { method: 'POST' });
    const ask = async (user: string) => {
      const headers = { 'content-type': 'application/json', authorization: `Bearer token-of-${user}` };
      const body = JSON.stringify({ query: SCREEN_QUERY });
      return {
        user,
        text: await (await fetch(`http://127.0.0.1:${port}/graphql`, { method: 'POST', headers, body })).text(),
      };
    };
    const answers = await Promise.all(Array.from({ length: 200 }, (_, index) => ask(`user-${index}`)));

    for (const { user, text } of answers) {
      expect(new Set([user, ...(text.match(/user-\d+/g) ?? [])])).toEqual(new Set([user]));
      expect(text).not.toMatch(/internal|127\.0\.0\.1/i);
    }
    const results = answers.map(({ text }) => JSON.parse(text));
    const codes = results.flatMap(({ errors = [] }) =>
      errors.map((error: { extensions: { code: string } }) => error.extensions.code),
    );
    expect(new Set(codes)).toEqual(new Set(['SERVER']));
    expect(results.filter(({ data }) => data).length).toBeGreaterThan(100);
    expect((await fetch(`http://127.0.0.1:${port}/health`)).status).toBe(200);
  } finally {
    expect((await server.stop()).code).toBe(0);
  }
});

describe('a BFF for a public spec', () => {
  async function expectWorking(name: string, options: string): Promise<void> {
    await workspace.run(`nx g repository --schema=${name}.json --directory=libs/${name} ${options}`);
    await workspace.run(`nx g nx-data-layer:bff ${name}-bff --project=${name}`);
    await workspace.run(`nx run-many -t typecheck lint test build -p ${name}-bff --parallel=2`);
    await workspace.run(`nx typecheck ${name}`);
    expect(workspace.read(`libs/${name}/data-layer.json`)).toContain('"convertTo"');
  }

  it('compiles and passes its tests: Petstore, under Vitest', async () => {
    workspace.copy('node_modules/@readme/oas-examples/3.0/json/petstore.json', 'petstore.json');
    await expectWorking('petstore', '--testRunner=vitest');
  });

  (RUNS_ALL ? it : it.skip)("compiles and passes its tests: GitHub's issues", async () => {
    const { devDependencies } = JSON.parse(readFileSync(join(CHECKOUT, 'conformance/package.json'), 'utf8'));
    await workspace.run(`npm install --save-dev @octokit/openapi@${devDependencies['@octokit/openapi']}`);
    cpSync(
      workspace.path('node_modules/@octokit/openapi/generated/api.github.com.json'),
      workspace.path('github.json'),
    );
    await expectWorking('github', '--select=tag:issues');
  });
});
