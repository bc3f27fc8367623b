import { scratchFolder } from '../../../test/support/library.js';
import { Disk } from '../../base/disk.js';
import { fingerprint } from '../../base/fingerprint.js';
import { createNodes } from '../plugin.js';
import { checkBuilders } from './builders.js';
import { inputsFingerprint } from './caching.js';
import { schemaDependencies } from './dependencies.js';

const SCHEMA = 'apps/api/openapi.json';
const CONFIG = 'libs/data/data-layer.json';
const config = (source: object = {}) =>
  JSON.stringify({ version: 1, sources: { shop: { schema: `../../${SCHEMA}`, ...source } } });
const BUILT = { [CONFIG]: config({ builtBy: 'api:build:openapi' }) };
const PATHS = { '@acme/data/*': ['libs/data/src/*.ts'], '@acme/util': ['libs/util/index.ts'] };

function edgesOf(given: Record<string, string>, { ignored = '', api = {} } = {}) {
  const files = {
    [CONFIG]: config(),
    [SCHEMA]: '{}',
    'tsconfig.base.json': JSON.stringify({ compilerOptions: { paths: PATHS } }),
    ...given,
  };
  const projects = {
    api: { root: 'apps/api', ...api },
    data: { root: 'libs/data' },
    util: { root: 'libs/util' },
    top: { root: '.' },
  };
  const seen = Object.entries(files)
    .filter(([file]) => file !== ignored)
    .map(([file, text]) => ({ file, hash: fingerprint(text) }));
  const ownerOf = ({ file }: { file: string }) =>
    Object.entries(projects).find(([, { root }]) => file.startsWith(`${root}/`))?.[0] ?? 'top';
  const fileMap = { projectFileMap: Object.fromEntries(Map.groupBy(seen, ownerOf)), nonProjectFiles: [] };
  return schemaDependencies({ projects, fileMap, workspaceRoot: scratchFolder(files) }).map(
    ({ source, target }) => `${source} -> ${target}`,
  );
}

it('gives an edge to the project that builds or holds a schema', () => {
  expect(edgesOf(BUILT, { ignored: SCHEMA })).toEqual(['data -> api']);
  expect(edgesOf({ 'apps/api/main.ts': "import '@acme/util';" })).toEqual(['data -> api']);
});

it.each([
  ['an ignored schema', {}, { ignored: SCHEMA }],
  ["the library's own schema", { [CONFIG]: config({ schema: 'shop.json' }), 'libs/data/shop.json': '{}' }, {}],
  [
    'a schema that only the root project holds',
    { [CONFIG]: config({ schema: '../../shop.json' }), 'shop.json': '{}' },
    {},
  ],
  ['a builder that does not exist', { [CONFIG]: config({ builtBy: 'nobody:openapi' }) }, {}],
  ['a broken config', { [CONFIG]: '{' }, {}],
  ['a cycle through a tsconfig path', { 'apps/api/main.ts': "import type { Order } from '@acme/data/contracts';" }, {}],
  ['a cycle through a relative import', { 'apps/api/main.ts': "await import('../../libs/data/src');" }, {}],
  [
    'a cycle through another project',
    { 'apps/api/a.ts': 'require("@acme/util")', 'libs/util/index.ts': "export * from '@acme/data/x'" },
    {},
  ],
  [
    'a cycle through a package',
    { 'apps/api/package.json': '{"dependencies":{"data":"*"}}', 'libs/data/package.json': '{"name":"data"}' },
    {},
  ],
  ['a cycle through implicitDependencies', {}, { api: { implicitDependencies: ['data'] } }],
])('gives no edge for %s', (_case, files, options) => {
  expect(edgesOf(files, options)).toEqual([]);
});

it("gives one edge where two libraries hold each other's schema", () => {
  const files = {
    'apps/api/data-layer.json': config({ schema: '../../libs/data/shop.json' }),
    'libs/data/shop.json': '{}',
  };
  expect(edgesOf(files)).toEqual(['api -> data']);
});

it('runs the builder first, and caches the check by what it wrote although git ignores that', async () => {
  const workspaceRoot = scratchFolder({ ...BUILT, '.git/HEAD': '', '.gitignore': SCHEMA, [SCHEMA]: '{}' });
  const [[, { projects }]] = await createNodes[1]([CONFIG], undefined, { workspaceRoot, nxJsonConfiguration: {} });
  const dependsOn = [{ projects: ['api'], target: 'build:openapi' }];
  expect(projects?.['libs/data'].targets).toMatchObject({
    codegen: { dependsOn },
    'sync-check': { dependsOn, cache: true },
  });

  const disk = new Disk(workspaceRoot);
  const before = inputsFingerprint(disk, 'libs/data');
  disk.write(SCHEMA, '{ }');
  expect(inputsFingerprint(disk, 'libs/data')).not.toBe(before);
});

it.each([
  ['apy:openapi', /data-layer.json:1:\d+ .*no project.*Did you mean "api"/],
  ['api:openapy', /no target.*Did you mean "openapi"/],
  ['api', /no target.*"project:target"/],
])('refuses the builder %s', (builtBy, message) => {
  const disk = new Disk(scratchFolder({ [CONFIG]: config({ builtBy }) }));
  expect(() => checkBuilders(disk, 'libs/data', { api: { root: 'apps/api', targets: { openapi: {} } } })).toThrow(
    message,
  );
});
