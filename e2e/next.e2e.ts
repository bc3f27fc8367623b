// What only Next.js itself can show: its control flow, its prerendering and its data cache.
import { type Shop, SHOP_TOKEN, startShop } from '../examples/shop/servers/index.js';
import { NO_TELEMETRY, SET_UP_MS } from './frameworks/shop-workspace.js';
import { freePort } from './frameworks/site.js';
import { packedPlugin } from './support/pack.js';
import type { Running } from './support/run.js';
import { createWorkspace, type TestWorkspace } from './support/workspace.js';

let workspace: TestWorkspace;

beforeAll(async () => {
  const dependencies = { next: '16', react: '19', 'react-dom': '19' };
  const devDependencies = { typescript: '~5.9', '@types/node': '24', '@types/react': '19' };
  workspace = await createWorkspace({ manifest: { dependencies, devDependencies } });
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
  workspace.copy('examples/shop/api', 'api');
  await workspace.run('nx g repository customers --schema=api/shop.yaml --framework=react --no-interactive');
  await workspace.run('nx g repository orders --schema=api/bff.graphql --no-interactive');
}, SET_UP_MS);

describe.each([
  ['segments', false],
  ['components', true],
])('an app with cached %s', (name, cacheComponents) => {
  let shop: Shop;
  let server: Running | undefined;
  let origin: string;

  beforeAll(async () => {
    shop = await startShop();
    const app = `apps/${name}`;
    for (const part of ['shared', name]) workspace.copy(`e2e/apps/next-server/${part}`, app);
    const config = { cacheComponents, typescript: { ignoreBuildErrors: true } };
    workspace.write({
      [`${app}/next.config.js`]: `module.exports = ${JSON.stringify(config)};\n`,
      [`${app}/tsconfig.json`]: { extends: '../../tsconfig.base.json', compilerOptions: { jsx: 'react-jsx' } },
    });
    const env = { ...NO_TELEMETRY, SHOP_TOKEN, REST_URL: shop.restUrl, GRAPHQL_URL: shop.graphqlUrl };
    await workspace.run(`next build ${app}`, env);

    const port = await freePort();
    origin = `http://127.0.0.1:${port}`;
    server = workspace.start(`next start ${app} --hostname 127.0.0.1 --port ${port}`, env);
    await server.waitFor(/Ready/);
  }, SET_UP_MS);
  beforeEach(() => void shop.log.splice(0));
  afterAll(() => Promise.all([server?.stop(), shop.close()]));

  const visit = async (path: string, headers = {}) => (await fetch(origin + path, { headers })).text();
  const BOTH = 'Harbour Bakery: OPEN';

  it('reads the token from cookies(), for each visitor', async () => {
    expect(await visit('/me', { cookie: `token=${SHOP_TOKEN}` })).toContain(BOTH);
    expect(await visit('/me')).not.toContain(BOTH);
  });

  // Below a Suspense boundary the redirect is part of the streamed page.
  it.each([
    ['token()', '/me', 0],
    ['refresh()', '/expired', 2],
  ])('follows a redirect() from %s, with no retry', async (_, path, mostRequests) => {
    expect(await visit(path)).toContain('NEXT_REDIRECT;replace;/login');
    expect(shop.log.length).toBeLessThanOrEqual(mostRequests);
  });

  it.each(cacheComponents ? ['/fresh', '/plain'] : ['/fresh'])('renders %s at each visit', async (path) => {
    for (let count = 0; count < 2; count++) expect(await visit(path)).toContain(BOTH);
    expect(shop.log).toHaveLength(4);
  });

  it.each(cacheComponents ? ['/static', '/use-cache'] : ['/static'])('has prerendered %s', async (path) => {
    expect(workspace.read(`apps/${name}/.next/server/app${path}.html`)).toContain(BOTH);
    expect(await visit(path)).toContain(BOTH);
    expect(shop.log).toEqual([]);
  });

  it.each(cacheComponents ? ['/cached'] : ['/cached', '/by-route'])(
    'asks once for three visits to %s',
    async (path) => {
      for (let count = 0; count < 3; count++) expect(await visit(path)).toMatch(/<p>[^<]+: [A-Z]+<\/p>/);
      expect(shop.log.map((line) => line.split(' ')[0]).sort()).toEqual(['GET', 'POST']);
    },
  );
});
