// The output must not depend on the workspace's TypeScript, wherever a package manager puts it.
import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, packedPlugin, scratchFolder } from './support/pack.js';
import { NX_24, pnpmFolder, TestWorkspace } from './support/workspace.js';

const SPEC = readFileSync(join(CHECKOUT, 'test/fixtures/cases/requests/workspace-typescript-5-8.yaml'), 'utf8');
const CONFIG = { version: 1, testRunner: 'none', sources: { api: { schema: 'api.yaml', repositories: 'all' } } };
const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'preserve',
  types: [],
};

/** What the first installation generates. */
let expected: Record<string, string> | undefined;
let pnpm: string;

function folderWith(manifest: object, tools: string[]): TestWorkspace {
  const folder = new TestWorkspace(scratchFolder('typescript'), tools);
  folder.write({
    'package.json': { name: 'parcels', private: true, ...manifest },
    'data-layer.json': CONFIG,
    'api.yaml': SPEC,
    'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, files: ['src/index.ts', 'src/lib/contracts/api/index.ts'] },
  });
  return folder;
}

function generatedIn({ root }: TestWorkspace): Record<string, string> {
  const paths = globSync('src/**', { cwd: root }).filter((path) => statSync(join(root, path)).isFile());
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
}

beforeAll(async () => {
  pnpm = await pnpmFolder();
});

it.each([
  ['npm install', '5.8'],
  ['npm install', '5.9'],
  ['npm install', '6.0'],
  // This puts openapi-typescript beside a TypeScript that it does not support.
  ['npm install --legacy-peer-deps', '6.0'],
  ['pnpm install', '5.8'],
  ['pnpm install', '5.9'],
  ['pnpm install', '6.0'],
])('after %s beside TypeScript %s, writes the same files, and they compile', async (install, version) => {
  const devDependencies = {
    typescript: `~${version}`,
    zod: '4',
    nx: NX_24,
    'nx-data-layer': `file:${packedPlugin()}`,
  };
  const folder = folderWith({ devDependencies }, [pnpm]);
  await folder.run(`${install} --ignore-scripts`);
  await folder.run('nx-data-layer sync');
  expect(folder.read('src/lib/contracts/api/schemas/parcel.gen.ts')).toMatch(/weight\?: number \| null/);
  expect(generatedIn(folder)).toEqual((expected ??= generatedIn(folder)));
  expect(await folder.run('tsc --version')).toContain(`Version ${version}.`);
  await folder.run('tsc -p .');
});
