import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getProjects, logger, readJson, type Tree } from '@nx/devkit';
import { createTree } from '@nx/devkit/testing';
import { parse } from 'yaml';
import { inEmptyFolder } from '../../../test/support/tree.js';
import { packageRoot } from '../../base/package-root.js';
import { treeFiles } from '../tree-files.js';
import { Workspace } from '../workspace.js';
import { addRepository, writeRepositories } from './add-repository.js';
import type { RepositoryOptions } from './options.js';
import { askForSelection, type Prompter } from './questions.js';
import { defaultSourceName } from './schema-option.js';

const CONFIG = 'libs/data-layer/data-layer.json';
const REST = 'api/shop.yaml';
const GRAPHQL = 'api/bff.graphql';
const info = jest.spyOn(logger, 'info').mockImplementation(() => undefined);

function workspaceWith(files: Record<string, unknown> = {}): Tree {
  const tree = inEmptyFolder(createTree());
  for (const path of [REST, GRAPHQL]) tree.write(path, readFileSync(join(packageRoot, 'examples/shop', path)));
  for (const [path, content] of Object.entries({ 'nx.json': {}, 'package.json': { name: '@acme/source' }, ...files })) {
    tree.write(path, typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
  return tree;
}

const generate = (tree: Tree, options: RepositoryOptions) => addRepository(tree, { skipFormat: true, ...options });
const manifest = (dependencies: object) => ({ 'package.json': { name: '@acme/source', dependencies } });

describe('a new library', () => {
  it.each([
    [{}, 'none', 'jest'],
    [{ react: '^18.3.0', vitest: '^3.0.0' }, 'react', 'vitest'],
    [{ '@angular/core': '~21.0.0', vitest: '^4.0.0', jest: '^30.0.0' }, 'angular', 'jest'],
    [{ '@angular/core': '~21.0.0', react: '^19.0.0' }, 'none', 'jest'],
  ])('beside %j is for %s and %s', async (dependencies, framework, testRunner) => {
    const tree = workspaceWith(manifest(dependencies));
    await generate(tree, { name: 'files', schema: REST });
    expect(readJson(tree, CONFIG)).toMatchObject({ framework, testRunner });
    expect(readJson(tree, 'package.json').dependencies).toMatchObject(dependencies);
  });

  it('gets only the packages that its code imports', async () => {
    const tree = workspaceWith();
    await generate(tree, { name: 'files', schema: REST });
    expect(Object.keys(readJson(tree, 'package.json').dependencies)).toEqual(['zod']);
    await generate(tree, { name: 'orders', schema: GRAPHQL, select: ['operation:order'] });
    expect(Object.keys(readJson(tree, 'package.json').dependencies)).toEqual([
      '@apollo/client',
      'graphql',
      'rxjs',
      'zod',
    ]);
  });

  it('warns of a package that is too old, and leaves it', async () => {
    const tree = workspaceWith(manifest({ zod: '^3.25.0' }));
    await generate(tree, { name: 'files', schema: REST });
    expect(readJson(tree, 'package.json').dependencies).toEqual({ zod: '^3.25.0' });
    expect(info).toHaveBeenCalledWith(expect.stringContaining('zod ^3.25.0, and the generated code needs 4'));
  });

  it.each([
    ['~4.1.0', true],
    ['^4.1.0', false],
    ['4.6.0', false],
  ])('tells whether zod %s is too old by its minor version', async (zod, isTooOld) => {
    await generate(workspaceWith(manifest({ zod })), { name: 'files', schema: REST });
    expect(info.mock.calls.join().includes(`zod ${zod}, and the generated code needs 4.6`)).toBe(isTooOld);
  });

  it('shows progress where the schema is large', async () => {
    const tree = workspaceWith();
    tree.write(REST, `${tree.read(REST, 'utf8')}#${' '.repeat(4_000_000)}`);
    const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    await generate(tree, { name: 'files', schema: REST });
    const shown = write.mock.calls.join();
    write.mockRestore();
    expect(shown).toMatch(/Reading api\/shop.yaml…[^]*Generating code…/);
  });

  it('leaves package.json alone on request', async () => {
    const tree = workspaceWith();
    await generate(tree, { name: 'files', schema: REST, skipPackageJson: true });
    expect(readJson(tree, 'package.json')).toEqual({ name: '@acme/source' });
  });

  it("is registered relative to the tsconfig's baseUrl, whose comments stay", async () => {
    const tree = workspaceWith({ 'tsconfig.json': '{ /* Ours. */ "compilerOptions": { "baseUrl": "src" } }' });
    await generate(tree, { name: 'files', schema: REST, importPath: '@shop/api', directory: 'packages/api/' });
    expect(tree.read('tsconfig.json', 'utf8')).toContain('/* Ours. */');
    expect(readJson(tree, 'tsconfig.json').compilerOptions.paths['@shop/api']).toEqual([
      '../packages/api/src/index.ts',
    ]);
  });

  it('becomes a package of an npm workspace', async () => {
    const tree = workspaceWith({ 'package.json': { name: 'shop', workspaces: ['apps/*'] } });
    await generate(tree, { name: 'files', schema: REST });
    expect(readJson(tree, 'package.json').workspaces).toEqual(['apps/*', 'libs/data-layer']);
    expect(readJson(tree, 'libs/data-layer/package.json')).toMatchObject({
      name: 'data-layer',
      exports: { '.': './src/index.ts', './testing': './src/testing.ts' },
      dependencies: { zod: expect.any(String) },
    });
  });

  it("keeps pnpm's decisions on install scripts, and makes the missing ones", async () => {
    const tree = workspaceWith({ 'pnpm-workspace.yaml': "allowBuilds:\n  '@swc/core': true\n" });
    await generate(tree, { name: 'files', schema: REST });
    const { allowBuilds, packages } = parse(tree.read('pnpm-workspace.yaml', 'utf8') ?? '');
    expect([allowBuilds['@swc/core'], allowBuilds['unrs-resolver'], packages]).toEqual([true, false, undefined]);
  });
});

describe('an existing library', () => {
  const existing = (config: object) =>
    workspaceWith({
      'libs/data-layer/project.json': { name: 'data-layer' },
      [CONFIG]: { version: 1, testRunner: 'none', sources: { shop: { schema: `../../${REST}` } }, ...config },
    });

  it('has its only source named where a second one would make that unclear', async () => {
    const tree = existing({ repositories: { files: {}, people: { select: 'tag:customers' } } });
    await generate(tree, { name: 'orders', schema: GRAPHQL, documents: ['apps/**/*.{ts', 'tsx}'] });
    const { sources, repositories } = readJson(tree, CONFIG);
    expect(repositories).toEqual({
      files: { from: 'shop' },
      people: { from: 'shop', select: 'tag:customers' },
      orders: { from: 'bff' },
    });
    expect(sources.bff).toEqual({
      schema: `../../${GRAPHQL}`,
      scalars: { DateTime: 'string' },
      documents: ['../../apps/**/*.{ts,tsx}'],
    });
  });

  it('needs no schema, and names a repository after a single pattern', async () => {
    const tree = existing({});
    await generate(tree, { select: ['tag:files'] });
    await generate(tree, { name: 'files', select: ['operation:getCustomer'] });
    expect(readJson(tree, CONFIG).repositories).toEqual({
      files: { from: 'shop', select: ['tag:files', 'operation:getCustomer'] },
    });
  });

  it.each<[RepositoryOptions, string]>([
    [{ project: 'data-layr' }, '--project  There is no data layer named "data-layr". Did you mean "data-layer"?'],
    [{ source: 'shp' }, '--source  There is no source named "shp". Did you mean "shop"?'],
    [{ schema: GRAPHQL, source: 'shop' }, '--source  The source "shop" already stands for api/shop.yaml.'],
    [{ schema: '../shop.yaml' }, '--schema  "../shop.yaml" lies outside the workspace.'],
    [{ schema: 'api' }, '--schema  "api" is a folder.'],
    [{ schema: 'api/*.json' }, '--schema  No file matches "api/*.json".'],
    [{ name: 'cars', select: ['tag:cars'] }, '--select  "tag:cars" matches nothing in "shop".'],
    [{ name: 'files', select: ['tag:customers'] }, '--name  The library has a repository named "files"'],
    [{ documents: ['*.graphql'] }, '--documents  shop is no GraphQL schema'],
    [{ framework: 'react' }, '--framework  libs/data-layer has "none" as its framework.'],
    [{ directory: '..' }, '--directory  ".." is not inside the workspace.'],
    [{ directory: 'libs/new' }, '--schema  No schema is given.'],
    [{ directory: 'libs/new', importPath: 'a b' }, '--importPath  "a b" is not a package name.'],
    [{ schema: 'http://127.0.0.1:1/api', headers: ['X-Key: secret'] }, '--headers  A header must name an environment'],
  ])('refuses %j', async (options, message) => {
    await expect(generate(existing({ repositories: { files: {} } }), options)).rejects.toThrow(message);
  });
});

describe('the questions', () => {
  /** Runs the generator, and gives each question with its choices. */
  async function answer(tree: Tree, options: RepositoryOptions, ...answers: string[]) {
    const asked: string[][] = [];
    const prompter: Prompter = {
      text: async (message) => (asked.push([message]), answers.shift()!),
      async choice(message, labels) {
        asked.push([message, ...labels]);
        const wanted = answers.shift()!;
        return labels.findIndex((label) => label.startsWith(wanted));
      },
    };
    await writeRepositories(tree, getProjects(tree), { skipFormat: true, ...options }, { prompter });
    return asked;
  }

  it('are for a schema at first, then for a source and one of its groups that is not there yet', async () => {
    const tree = workspaceWith();
    expect(await answer(tree, { name: 'files' }, REST)).toEqual([['Which schema? A file, a glob or a URL:']]);
    expect(await answer(tree, { name: 'order' }, 'Another', GRAPHQL)).toHaveLength(2);
    expect(await answer(tree, {}, 'shop', 'customers')).toEqual([
      ['From which source?', 'bff (api/bff.graphql)', 'shop (api/shop.yaml)', 'Another schema'],
      ['Which group of operations?', 'customers (4 operations)', 'Every group'],
    ]);
    expect(await answer(tree, { source: 'bff' }, 'Every')).toHaveLength(1);
    expect(readJson(tree, CONFIG)).toMatchObject({
      sources: { bff: { repositories: 'all' } },
      repositories: { files: { from: 'shop' }, order: { from: 'bff' }, customers: { from: 'shop' } },
    });
    expect(await answer(tree, { schema: REST })).toEqual([]);
  });

  it("are not asked where graphql-codegen's config names the schema", async () => {
    const prompter = { text: jest.fn(), choice: jest.fn() };
    const options = { from: 'codegen.ts' };
    const workspace = new Workspace(treeFiles(workspaceWith()));
    expect(await askForSelection(prompter, workspace, 'libs/data-layer', options)).toEqual(options);
    expect(prompter.text).not.toHaveBeenCalled();
  });
});

describe('a second library in an application from the preset', () => {
  const second = { schema: REST, name: 'files', directory: 'libs/todos-data', app: 'web' };
  const presetApp = (files: Record<string, string>) =>
    workspaceWith({
      'apps/web/project.json': { name: 'web', tags: ['layer:app'] },
      'apps/web/src/app/data-options.mocks.ts': '',
      ...files,
    });

  it('gets the tag, and runs on mocks in React', async () => {
    const tree = presetApp({
      'apps/web/src/main.tsx': `import { createRoot } from 'react-dom/client';
        const dataClient = createDataClient(dataOptions);
        createRoot(element).render(<App />);`,
    });
    await generate(tree, second);
    await generate(tree, second);
    expect(readJson(tree, 'libs/todos-data/project.json').tags).toEqual(['layer:data']);
    expect(tree.read('apps/web/src/main.tsx', 'utf8')).toMatch(
      /dataOptions as todosDataOptions } from '.\/app\/todos-data-options'[^]*createTodosDataClient\(todosDataOptions\)/,
    );
    expect(tree.read('apps/web/src/app/todos-data-options.ts', 'utf8')).toContain("'./todos-data-options.mocks'");
    expect(tree.read('apps/web/src/app/todos-data-options.mocks.ts', 'utf8')).toContain('@acme/todos-data/testing');
  });

  it('has its options replaced by the mocks in Angular', async () => {
    const tree = presetApp({ 'apps/web/src/main.ts': 'bootstrapApplication(App, { providers: [] });' });
    await generate(tree, second);
    expect(tree.read('apps/web/src/main.ts', 'utf8')).toContain('provideDataLayer(dataOptions)');
    expect(readJson(tree, 'apps/web/project.json').targets.build.configurations.development.fileReplacements).toEqual([
      { replace: 'apps/web/src/app/todos-data-options.ts', with: 'apps/web/src/app/todos-data-options.mocks.ts' },
    ]);
  });
});

it.each([
  ['api/shopApi.yaml', 'shopApi'],
  ['api.github.com.json', 'api-github-com'],
  ['schemas/bff/**/*.graphql', 'bff'],
  ['https://shop.example/v3/petstore.json?full=1', 'petstore'],
  ['https://shop.example/', 'api'],
  ['2024.yaml', 'api'],
])('calls the source of %s %s', (schema, name) => {
  expect(defaultSourceName(schema)).toBe(name);
});
