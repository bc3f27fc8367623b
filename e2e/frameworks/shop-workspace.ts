import { SHOP_TOKEN } from '../../examples/shop/servers/index.js';
import { packedPlugin } from '../support/pack.js';
import { createWorkspace, type TestWorkspace } from '../support/workspace.js';

export const NO_TELEMETRY = {
  NG_CLI_ANALYTICS: 'false',
  NEXT_TELEMETRY_DISABLED: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
};

/** For installing a framework and building with it, on a busy machine. */
export const SET_UP_MS = 1_800_000;

/** The page that switches users sets the global. */
const AUTH = `auth: { token: () => Reflect.get(globalThis, 'shopToken') ?? '${SHOP_TOKEN}' }`;
export const SHOP_OPTIONS = `{ sources: { shop: { ${AUTH} }, bff: { ${AUTH} } } }`;
export const DIRECTORY_OPTIONS = "{ sources: { shop: { baseUrl: '/public/api' } } }";

/**
 * A workspace with Nx's own applications, and two libraries wired into `shop`: the hybrid `@acme/data-layer`, which
 * maps its customers, and the REST-only `@acme/directory`.
 * @param generators What follows `nx g`, for each application.
 */
export async function createShopWorkspace(nxPackages: string[], generators: string[]): Promise<TestWorkspace> {
  const workspace = await createWorkspace({ nxPackages, files: { 'nx.json': { analytics: false } } });
  const generate = (what: string): Promise<string> => workspace.run(`nx g ${what} --no-interactive`, NO_TELEMETRY);
  for (const generator of generators) await generate(`${generator} --linter=eslint --e2eTestRunner=none`);
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);

  workspace.copy('examples/shop/api', 'api');
  await generate('repository --schema=api/shop.yaml --app=shop');
  await generate('repository orders --schema=api/bff.graphql --app=shop');
  await generate('repository customers --schema=api/shop.yaml --directory=libs/directory --app=shop');
  workspace.edit(
    'libs/data-layer/src/lib/repositories/customers/customers.repository.ts',
    'const mappers = {}',
    'const mappers = { getCustomer: ({ name, createdAt }) => ({ name, since: new Date(createdAt) }) }',
  );
  return workspace;
}
