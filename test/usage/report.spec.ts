import { CONFIG, configText, Workspace } from '../sync/workspace.js';
import { shopSpec, shopWorkspace, usageOf } from './callers.js';

const CALLER = `import type { OrdersRepository } from '@acme/data';
export const close = (orders: OrdersRepository) => orders.closeOrder({ id: '7' });`;

describe('usage', () => {
  let workspace: Workspace;
  beforeAll(async () => {
    workspace = await shopWorkspace({
      'apps/web/cart.ts': CALLER,
      'apps/web/cart.spec.ts': `${CALLER}\nexport const any = (orders: OrdersRepository) => orders as any;`,
    });
  });

  it('lists the callers, then the deprecated methods that have some, then the methods that have none', async () => {
    const { code, stdout } = await workspace.run('usage');
    expect(code).toBe(0);
    expect(stdout).toContain('OrdersRepository.closeOrder\n  apps/web/cart.spec.ts:2 (web, test)\n');
    expect(stdout).toMatch(
      /still called:\n {2}OrdersRepository.closeOrder\n[^]*cart.ts:2 \(web\)\n\nNobody calls:\n {2}NotesRepository.getNote\n\n/,
    );
    expect(stdout).toContain('cart.spec.ts:3  May use 3 methods of OrdersRepository: the repository escapes analysis.');
  });

  it('annotates the calls of deprecated methods', async () => {
    expect((await workspace.run('usage', '--reporter=github')).stdout).toContain(
      '::warning file=apps/web/cart.ts,line=2,title=Deprecated method::OrdersRepository.closeOrder is deprecated',
    );
  });

  it('groups by project in Markdown', async () => {
    expect((await workspace.run('usage', '--reporter=markdown')).stdout).toMatch(
      /#### web\n[^#]*\| `OrdersRepository.closeOrder` \| `apps\/web\/cart.ts:2`<br>/,
    );
  });
});

it('finds callers through package-manager workspaces, without Nx and with nothing installed', async () => {
  const workspace = new Workspace({
    'api/shop.yaml': JSON.stringify(shopSpec()),
    [CONFIG]: configText(),
    'package.json': '{ "name": "root", "workspaces": ["apps/*", "libs/*"] }',
    'libs/data/package.json': '{ "name": "@acme/data", "exports": { ".": "./dist/index.js" } }',
    'apps/web/package.json': '{ "name": "@acme/web" }',
    'apps/web/cart.ts': CALLER,
    'apps/web/dist/cart.ts': CALLER,
  });
  workspace.remove('nx.json');
  expect(await workspace.run('sync')).toMatchObject({ code: 0 });
  expect((await usageOf(workspace)).filter(({ usedBy }) => usedBy.length > 0)).toEqual([
    {
      repository: 'OrdersRepository',
      method: 'closeOrder',
      deprecated: true,
      usedBy: [{ file: 'apps/web/cart.ts', line: 2, project: '@acme/web' }],
    },
  ]);
});
