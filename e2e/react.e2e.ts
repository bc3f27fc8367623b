import { SHOP_TOKEN } from '../examples/shop/servers/index.js';
import { shopScenarios } from './frameworks/scenarios.js';
import {
  createShopWorkspace,
  DIRECTORY_OPTIONS,
  NO_TELEMETRY,
  SET_UP_MS,
  SHOP_OPTIONS,
} from './frameworks/shop-workspace.js';
import { OFFLINE, signOutScenario } from './frameworks/sign-out.js';
import { useVisit } from './frameworks/visit.js';
import type { TestWorkspace } from './support/workspace.js';

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await createShopWorkspace(
    ['@nx/react', '@nx/next'],
    [
      '@nx/react:application apps/shop --bundler=vite --unitTestRunner=vitest',
      '@nx/next:application apps/store --unitTestRunner=none',
    ],
  );
  await workspace.run('nx g repository orders --project=data-layer --source=bff --app=store --no-interactive');
  workspace.copy('e2e/apps/react', 'apps/shop');
  workspace.copy('e2e/apps/next', 'apps/store');
  workspace.edit('apps/shop/src/main.tsx', 'createDataClient()', `createDataClient(${SHOP_OPTIONS})`);
  workspace.edit('apps/shop/src/main.tsx', 'createDirectoryClient()', `createDirectoryClient(${DIRECTORY_OPTIONS})`);
  await workspace.run('nx run-many -t build --parallel=2', NO_TELEMETRY);
}, SET_UP_MS);

it('passes lint, the type check, the tests and the sync check, in the apps and in the libraries', async () => {
  const output = await workspace.run(
    'nx run-many -t lint typecheck test sync-check --output-style=static',
    NO_TELEMETRY,
  );
  expect(output).toContain('for 4 projects');
  expect(output).not.toMatch(/\d+ warnings?\b/);
});

describe('React in a browser', () => {
  const visit = useVisit('react', (port) =>
    workspace.start(`cd apps/shop && vite preview --host 127.0.0.1 --port ${port}`),
  );
  shopScenarios(visit);
  signOutScenario(visit, OFFLINE);
});

describe('Next.js', () => {
  const visit = useVisit('next', (port) =>
    workspace.start(`next start apps/store --hostname 127.0.0.1 --port ${port}`, { ...NO_TELEMETRY, SHOP_TOKEN }),
  );

  it('renders from a repository on the server, and hydrates a hook with what it has prefetched', async () => {
    const { page, site } = visit;
    const asked: string[] = [];
    page.on('request', (request) => asked.push(new URL(request.url()).pathname));
    const html = await (await page.goto('/'))?.text();
    expect(html).toContain('o1 is OPEN');
    expect(html).toContain('Harbour Bakery, a customer since 2026');
    expect(html).not.toContain(SHOP_TOKEN);

    await page.locator('body[data-hydrated]').waitFor();
    expect(asked.filter((path) => /^\/(api|graphql)/.test(path))).toEqual([]);
    expect(site.shop.log.toSorted()).toEqual(['GET /api/customers/c1 200', 'POST /graphql 200']);
  });

  it('runs a Server Action, which gives its result or its error as data', async () => {
    const { page, site } = visit;
    await page.goto('/');
    await page.getByRole('button', { name: 'Close o1' }).click();
    await page.getByText('o1 is CLOSED').waitFor();
    await page.getByRole('button', { name: 'Close o2' }).click();
    await page.getByText('BUSINESS_RULE: Order o2 is already shipped.').waitFor();
    await visit.screenshot('action');
    expect(site.shop.store.order('o1').status).toBe('CLOSED');
  });
});
