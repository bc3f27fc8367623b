// "runtime": "package" and "copy". e2e/runtime.e2e.ts has the package managers, test runners and bundlers.
import { execFileSync } from 'node:child_process';
import { globSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { Disk } from '../../src/base/disk.js';
import { JsonFile } from '../../src/base/json-file.js';
import { packageRoot } from '../../src/base/package-root.js';
import { runtimeModules, runtimeSource } from '../../src/emit/runtime/modules.js';
import { MOVED_EXPORTS } from '../../src/emit/runtime/moved-exports.js';
import { applyPlan, planSync } from '../../src/sync/index.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import {
  generateLibrary,
  type Library,
  readCase,
  scratchFolder,
  typeErrorsIn,
  writeFiles,
} from '../support/library.js';
import { installRuntime } from '../support/runtime-package.js';
import { generateShopLibrary } from '../support/shop.js';
import { releasedLibrary, releasedOwnFiles } from '../upgrade/released-library.js';

const DATA_ACCESS = 'src/lib/data-access';

function threeOperations(config: object, files = {}): Promise<Library> {
  const sources = { api: { schema: 'api.yaml', repositories: 'all' } };
  return generateLibrary({
    files: { 'api.yaml': readCase('openapi/three-operations.yaml'), ...files },
    config: { version: 2, runtime: 'package', sources, ...config },
  });
}

/** Syncs once, and makes sure that this was enough. */
async function sync(folder: string): Promise<void> {
  const disk = new Disk(folder);
  applyPlan(disk, await planSync(disk, '.'));
  expect(await planSync(disk, '.')).not.toHaveProperty('model');
  expect(await planSync(disk, '.', { thorough: true })).toMatchObject({ changes: [], nextLock: undefined });
}

async function switchTo(folder: string, runtime: string): Promise<void> {
  new JsonFile(new Disk(folder), 'data-layer.json').set(['runtime'], runtime);
  await sync(folder);
}

function runtimeFilesIn(folder: string): string[] {
  const files = globSync('**/*.gen.ts', { cwd: join(folder, DATA_ACCESS) }).map((path) => path.replaceAll('\\', '/'));
  return files.filter((path) => !path.startsWith('sources/')).sort();
}

it('gives a small first pull request, whose tests pass', async () => {
  const library = await threeOperations({ format: true, testRunner: 'jest' });
  const files = globSync('src/**/*.ts', { cwd: library.folder });
  expect(files.length).toBeLessThanOrEqual(25);
  expect(files.map(library.read).join('').split('\n').length).toBeLessThanOrEqual(900);
  const { passed, failures } = await runGeneratedSpecs(library);
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(10);
});

it('switches a library of the first release to the package and back', async () => {
  const folder = scratchFolder(releasedLibrary());
  installRuntime(folder);
  await switchTo(folder, 'package');
  expect(runtimeFilesIn(folder)).toEqual([
    'core/client.gen.ts',
    'core/repository/types.gen.ts',
    'core/request.gen.ts',
    'http/exchange.gen.ts',
  ]);
  expect(typeErrorsIn(folder)).toEqual([]);

  await switchTo(folder, 'copy');
  rmSync(join(folder, 'node_modules'), { recursive: true });
  expect(typeErrorsIn(folder)).toEqual([]);
  for (const [path, text] of Object.entries(releasedOwnFiles())) {
    if (!path.startsWith('data-layer.')) expect(readFileSync(join(folder, path), 'utf8')).toBe(text);
  }
});

it("keeps a path for as long as the user's files import it", async () => {
  const { folder } = await threeOperations({});
  expect(runtimeFilesIn(folder)).toEqual([]);
  writeFiles(folder, { 'src/own.ts': `export { DataError } from "./lib/data-access/core/errors.gen";` });
  await sync(folder);
  expect(runtimeFilesIn(folder)).toEqual(['core/errors.gen.ts']);
  rmSync(join(folder, 'src/own.ts'));
  await sync(folder);
  expect(runtimeFilesIn(folder)).toEqual([]);
});

it('writes scaffolds that import one module, which goes with the last of them', async () => {
  const api = { schema: 'api.yaml', repositories: 'all' };
  const { folder, read } = await threeOperations({
    testRunner: 'jest',
    sources: { api: { ...api, interceptors: ['tenant'] } },
  });
  await sync(folder);
  expect(runtimeFilesIn(folder)).toEqual(['index.gen.ts']);
  const config = JSON.parse(read('data-layer.json'));
  writeFiles(folder, { 'data-layer.json': JSON.stringify({ ...config, sources: { api } }) });
  await sync(folder);
  expect(runtimeFilesIn(folder)).toEqual([]);
});

it.each(['package', 'copy'])("keeps what a team's template imports, in %s mode", async (runtime) => {
  const template = readFileSync(join(packageRoot, 'templates/mocks.ts.ejs'), 'utf8');
  const library = await threeOperations(
    { runtime, templates: 'house' },
    { 'house/mocks.ts.ejs': `${template}export { isPending } from '../data-access/core/soon.gen.js';\n` },
  );
  expect(library.load<{ isPending(value: unknown): boolean }>('src/testing.ts').isPending(Promise.resolve())).toBe(
    true,
  );
});

describe.each(['angular', 'react'])('with %s', (framework) => {
  /** Every module of the first release, with its public names. */
  const released: Record<string, string[]> = JSON.parse(
    readFileSync(join(packageRoot, 'test/fixtures/released-0.1.0/runtime-modules.json'), 'utf8'),
  );
  const otherFramework = framework === 'angular' ? 'react' : 'angular';
  const importers = Object.entries(released)
    .filter(([name]) => !name.includes(otherFramework))
    .map(([name, exported]) => [
      `src/own/${name.replaceAll('/', '-')}.ts`,
      `export type { ${exported.join(', ')} } from '../lib/data-access/${name}.gen.js';\nexport type * as all from '../lib/data-access/${name}.gen.js';`,
    ]);

  // Where this fails after a rename, src/emit/runtime/moved-exports.ts lacks an entry.
  it('keeps every released path, and the names of its entry points, in both modes', async () => {
    const library = await generateShopLibrary({ framework, runtime: 'package' }, Object.fromEntries(importers));
    installRuntime(library.folder);
    const barrels = () => globSync('src/lib/{,react/,testing/}{index,queries}.gen.ts', { cwd: library.folder }).sort();
    const names = () => barrels().map((path) => library.read(path).replace(/^import [^;]*;\n| from '.*'/gm, ''));
    const packaged = names();
    expect(library.typeErrors()).toEqual([]);
    await switchTo(library.folder, 'copy');
    expect(library.typeErrors()).toEqual([]);
    expect(names()).toEqual(packaged);
  });
});

describe('the runtime', () => {
  const imports = [...runtimeModules()].flatMap((name) =>
    [...runtimeSource(name).matchAll(/^(?:import|export) (type )?[^;]*? from '([^.'][^']*)';/gm)].map(
      ([, type, specifier]) => ({ name, isType: Boolean(type), from: /^(@[^/]+\/)?[^/]+/.exec(specifier!)![0] }),
    ),
  );

  it("loads only peer dependencies, which are the app's own", () => {
    const { peerDependencies } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
    expect(imports.length).toBeGreaterThan(20);
    // The plugin depends on `graphql` itself, so the runtime may use only its types.
    const foreign = imports.filter(({ from, isType }) => !(from in peerDependencies || (isType && from === 'graphql')));
    expect(foreign).toEqual([]);
  });

  it.each([
    ['commonjs', 'require'],
    ['module', 'await import'],
  ])("loads in Node as %s, without the plugin's code", (type, load) => {
    const folder = scratchFolder({ 'package.json': '{}' });
    installRuntime(folder);
    const program = `const [root, http, moved] = [${['', '/http', '/core/soon'].map((path) => `${load}('nx-data-layer/runtime${path}')`)}];
      console.log(root.isDataError(new root.DataError('NETWORK', '')), root.urlOf === http.urlOf, typeof moved.isPending);`;
    const output = execFileSync(process.execPath, [`--input-type=${type}`, '-e', program], { cwd: folder });
    expect(String(output).trim()).toBe('true true function');
  });

  it('has types for the resolution that older Jest set-ups use', () => {
    const folder = scratchFolder();
    installRuntime(folder);
    const options = { moduleResolution: ts.ModuleResolutionKind.Node10 };
    for (const path of ['', '/http', '/core/client']) {
      const found = ts.resolveModuleName(`nx-data-layer/runtime${path}`, join(folder, 'a.ts'), options, ts.sys);
      expect(found.resolvedModule?.resolvedFileName).toMatch(/dist\/runtime\/cjs\/.*\.d\.ts$/);
    }
  });

  it('moves exports only to places that exist', () => {
    const places = Object.values(MOVED_EXPORTS).flatMap((entry) => Object.keys(entry));
    expect(places.filter((place) => !place.startsWith('src/') && !runtimeModules().has(place))).toEqual([]);
  });
});
