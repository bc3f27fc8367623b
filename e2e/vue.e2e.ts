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
  workspace = await createShopWorkspace(['@nx/vue'], ['@nx/vue:application apps/shop --unitTestRunner=vitest']);
  workspace.remove('apps/shop/src/app');
  workspace.copy('e2e/apps/vue', 'apps/shop');
  workspace.edit('apps/shop/src/main.ts', 'createDataClient()', `createDataClient(${SHOP_OPTIONS})`);
  workspace.edit('apps/shop/src/main.ts', 'createDirectoryClient()', `createDirectoryClient(${DIRECTORY_OPTIONS})`);
  await workspace.run('nx build shop', NO_TELEMETRY);
}, SET_UP_MS);

it('passes lint, the type check, the tests and the sync check, in the app and in the libraries', async () => {
  const output = await workspace.run(
    'nx run-many -t lint typecheck test sync-check --output-style=static',
    NO_TELEMETRY,
  );
  expect(output).toContain('for 3 projects');
  // The layout rules that Nx gives a Vue app disagree with Prettier.
  expect(output).not.toMatch(/\d:\d+ +warning(?!.* vue\/)/);
});

describe('Vue in a browser', () => {
  const visit = useVisit('vue', (port) =>
    workspace.start(`cd apps/shop && vite preview --host 127.0.0.1 --port ${port}`),
  );
  shopScenarios(visit);
  signOutScenario(visit, OFFLINE);
});
