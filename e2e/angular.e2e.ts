import { readdirSync } from 'node:fs';
import { shopScenarios } from './frameworks/scenarios.js';
import {
  createShopWorkspace,
  DIRECTORY_OPTIONS,
  NO_TELEMETRY,
  SET_UP_MS,
  SHOP_OPTIONS,
} from './frameworks/shop-workspace.js';
import { signOutScenario, SLOW_TOKEN } from './frameworks/sign-out.js';
import { useVisit } from './frameworks/visit.js';
import type { TestWorkspace } from './support/workspace.js';

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await createShopWorkspace(['@nx/angular'], ['@nx/angular:application apps/shop --ssr']);
  workspace.copy('e2e/apps/angular', 'apps/shop');
  const config = 'apps/shop/src/app/app.config.ts';
  workspace.edit(config, 'provideDataLayer()', `provideHttpClient(withXhr()), provideDataLayer(${SHOP_OPTIONS})`);
  workspace.edit(config, 'provideDirectory()', `provideDirectory(${DIRECTORY_OPTIONS})`);
  workspace.edit(config, /^/, "import { provideHttpClient, withXhr } from '@angular/common/http';\n");
  await workspace.run('nx build shop', NO_TELEMETRY);
}, SET_UP_MS);

function isBundledIn(output: string): (text: string) => boolean {
  const scripts = readdirSync(workspace.path(`${output}/browser`)).filter((name) => name.endsWith('.js'));
  return (text) => scripts.some((name) => workspace.read(`${output}/browser/${name}`).includes(text));
}

it('passes lint, the tests and the sync check, in the app and in the libraries', async () => {
  const output = await workspace.run('nx run-many -t lint test sync-check --output-style=static', NO_TELEMETRY);
  expect(output).toContain('for 3 projects');
  expect(output).not.toMatch(/\d+ warnings?\b/);
});

it('bundles no Apollo for an app that calls only the REST half of a hybrid library', async () => {
  const options = {
    browser: 'apps/shop/src/rest-only.ts',
    tsConfig: 'apps/shop/tsconfig.app.json',
    outputPath: 'dist/rest-only',
  };
  const project = workspace.readJson<{ targets: Record<string, object> }>('apps/shop/project.json');
  project.targets['build-rest-only'] = { executor: '@angular/build:application', options };
  workspace.write({ 'apps/shop/project.json': project });
  await workspace.run('nx build-rest-only shop', NO_TELEMETRY);
  const signs = ['/customers/{id}', '/files/{id}', 'ROOT_QUERY'];
  expect(signs.filter(isBundledIn('dist/apps/shop'))).toEqual(signs);
  expect(signs.filter(isBundledIn('dist/rest-only'))).toEqual(['/customers/{id}']);
});

describe('in a browser', () => {
  const visit = useVisit('angular', (port) =>
    workspace.start('node dist/apps/shop/server/server.mjs', { PORT: `${port}`, NG_ALLOWED_HOSTS: '127.0.0.1' }),
  );
  shopScenarios(visit);
  signOutScenario(visit, SLOW_TOKEN);

  it('renders on the server, and hands over only the anonymous read', async () => {
    const html = await (await fetch(`${visit.site.origin}/customers/c1`)).text();
    const [page, state] = html.split('id="ng-state"');
    expect(page).toContain('Harbour Bakery, a customer since 2026');
    expect(state?.match(/Harbour Bakery[\w ]*/g)).toEqual(['Harbour Bakery Ltd']);
  });

  it('writes no token, and nothing that another visitor has read, into the page', async () => {
    const { origin, shop } = visit.site;
    const visitors = shop.store.customers.slice(0, 2).map(({ id, name }) => ({ id, name, token: `token-of-${id}` }));
    for (const { token } of visitors) shop.store.tokens.add(token);
    await Promise.all(
      [...visitors, ...visitors].map(async ({ id, name, token }) => {
        const html = await (await fetch(`${origin}/account`, { headers: { cookie: `token=${token}` } })).text();
        const names = visitors.flatMap((each) => html.split(each.name).slice(1).fill(each.name));
        expect({ id, names, hasToken: html.includes('token-of') }).toEqual({ id, names: [name], hasToken: false });
      }),
    );
  });

  it('hydrates with the reply to each header, and repeats only the read with a token', async () => {
    const { page, site } = visit;
    site.shop.store.tokens.add('token-of-c1');
    await page.context().addCookies([{ name: 'token', value: 'token-of-c1', url: site.origin }]);
    const asked: string[] = [];
    page.on('request', (request) => asked.push(new URL(request.url()).pathname));
    await page.goto('/account');
    await page.locator('[data-hydrated]').waitFor();
    expect(asked.filter((path) => path.includes('/api/'))).toEqual(['/api/customers/c1']);
    expect(site.directoryLog).toHaveLength(2);
  });

  it("reports an upload's progress", async () => {
    await visit.page.goto('/upload');
    const file = { name: 'large.bin', mimeType: 'application/octet-stream', buffer: Buffer.alloc(2_000_000) };
    await visit.page.getByLabel('File').setInputFiles(file);
    await visit.page.getByText('Stored large.bin').waitFor();
    expect(await visit.page.getByRole('progressbar').getAttribute('value')).toBe('1');
  });
});
