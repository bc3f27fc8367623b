import fc from 'fast-check';
import { fingerprint } from '../../src/base/fingerprint.js';
import { applyPlan, planSync } from '../../src/sync/index.js';
import { type Lock, printLock, readLock } from '../../src/sync/lock/lock.js';
import { api, type Api, edit, graphqlOf, openapiOf } from './random-apis.js';
import { BASKET, BEFORE, CONFIG, configText, COUPONS, LIBRARY, LOCK, Workspace } from './workspace.js';

async function sync(workspace: Workspace) {
  applyPlan(workspace.disk, await planSync(workspace.disk, LIBRARY));
}

/** What a run that takes nothing over would still change. */
async function leftToDo(workspace: Workspace) {
  const { changes, nextLock } = await planSync(workspace.disk, LIBRARY, { thorough: true });
  return [...changes.map(({ path }) => path), ...(nextLock ? [LOCK] : [])];
}

describe('a sync that takes files over', () => {
  const filesOf = (parts: Api) => ({ 'api/shop.json': openapiOf(parts), 'api/bff.graphql': graphqlOf(parts) });
  const sources = {
    shop: { schema: '../../api/shop.json', repositories: 'all' },
    bff: { schema: '../../api/bff.graphql', repositories: 'all' },
  };

  it('leaves what generating everything would leave, after any edits', async () => {
    const framework = fc.constantFrom('none', 'angular', 'react');
    const property = fc.asyncProperty(
      api,
      fc.array(edit, { minLength: 8, maxLength: 8 }),
      framework,
      async (first, edits, chosen) => {
        const config = configText({ sources, framework: chosen, testRunner: 'vitest' });
        const workspace = new Workspace({ ...filesOf(first), [CONFIG]: config });
        await sync(workspace);
        let parts = first;
        for (const each of edits) {
          parts = { ...parts, ...each };
          workspace.write(filesOf(parts));
          await sync(workspace);
          expect(await leftToDo(workspace)).toEqual([]);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 12, endOnFailure: true });
  });
});

describe('a change to one schema', () => {
  const COUPON = BASKET.replace('basket.gen', 'coupon.gen');
  const changeBasket = (workspace: Workspace) =>
    workspace.edit('api/shop.yaml', (text) => text.replace('id: { type: integer }', 'id: { type: string }'));
  const editLock = (workspace: Workspace, change: (lock: Lock) => void) => {
    const { lock } = readLock(workspace.disk, LIBRARY);
    change(lock);
    workspace.write({ [LOCK]: printLock(lock) });
  };

  let synced: Workspace;
  beforeAll(async () => {
    synced = await Workspace.synced({ [CONFIG]: configText({ testRunner: 'vitest' }) });
  });

  it('does not generate the costly files that it cannot reach', async () => {
    const workspace = synced.copy();
    // Generating a file would put its entry right.
    editLock(workspace, ({ files }) => files.forEach((entry) => (entry.unformatted = 'untouched')));
    changeBasket(workspace);
    await sync(workspace);
    const { files } = readLock(workspace.disk, LIBRARY).lock;
    expect([...files.keys()].filter((path) => files.get(path)?.unformatted === 'untouched')).toEqual([
      'src/lib/contracts/shop/schemas/coupon.gen.ts',
      'src/lib/repositories/coupons/coupons.mocks.gen.ts',
      'src/lib/repositories/coupons/coupons.repository.gen.spec.ts',
      'src/lib/testing/factories/shop/schemas/coupon.gen.ts',
    ]);
  });

  it('hides no hand edit or deletion among those', async () => {
    const workspace = synced.copy();
    changeBasket(workspace);
    workspace.append(COUPON);
    workspace.remove(`${COUPONS}/coupons.mocks.gen.ts`);
    expect(await workspace.drift()).toMatchObject({
      [BASKET]: 'schema-changed',
      [COUPON]: 'hand-edited',
      [`${COUPONS}/coupons.mocks.gen.ts`]: 'missing',
    });
  });

  it('is synced from a lock without parts, which by itself is no drift', async () => {
    const workspace = synced.copy();
    workspace.edit(LOCK, (text) => {
      const rest = text.replace(/^ {2}"parts": \{.*?^ {2}\},\n/ms, '');
      return rest.replace(/(?<="seal": ")\w+/, fingerprint(rest.replace(/^ {2}"seal".*\n/m, '')));
    });
    expect(readLock(workspace.disk, LIBRARY)).toMatchObject({ state: 'intact', lock: { parts: new Map() } });
    expect(await workspace.drift()).toEqual({});
    changeBasket(workspace);
    await sync(workspace);
    expect(await leftToDo(workspace)).toEqual([]);
  });

  it('keeps the runtime files that only formatted, untouched files import', async () => {
    const workspace = await Workspace.synced({
      'api/shop.yaml': BEFORE.replace('code: { type: string }', 'code: { type: string, format: email }'),
      '.prettierrc': '{ "semi": false, "useTabs": true, "printWidth": 30 }',
      [CONFIG]: configText({ format: true }),
    });
    changeBasket(workspace);
    const drift = await workspace.drift();
    expect(Object.keys(drift)).toEqual([BASKET, `${LIBRARY}/src/lib/testing/factories/shop/schemas/basket.gen.ts`]);
  });
});
