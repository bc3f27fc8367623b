import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Disk } from '../base/disk.js';
import { baseIn } from './inference/base-commit.js';
import { createNodes } from './plugin.js';

const config = (schema: string) => JSON.stringify({ version: 1, sources: { shop: { schema } } });
let top: string;

beforeEach(() => {
  top = mkdtempSync(join(tmpdir(), 'plugin-'));
  mkdirSync(join(top, '.git'));
});
afterEach(() => rmSync(top, { recursive: true }));

/** The workspace is a folder of its git repository. */
async function projectsOf(files: Record<string, string>) {
  const workspaceRoot = join(top, 'frontend');
  const disk = new Disk(workspaceRoot);
  for (const [path, text] of Object.entries(files)) disk.write(path, text);
  const configs = Object.keys(files).filter((path) => path.endsWith('data-layer.json'));
  const results = await createNodes[1](configs, undefined, { workspaceRoot, nxJsonConfiguration: {} });
  return Object.assign({}, ...results.map(([, { projects }]) => projects));
}

it.each([
  ['nothing', true, {}],
  ['something else', true, { '.gitignore': 'dist\n.editorconfig\n' }],
  ['the schema', false, { '.gitignore': 'api\n' }],
  ['the schema, in its own folder', false, { 'api/.gitignore': '*.yaml\n' }],
  ['the schema, above the workspace', false, { '../.gitignore': '/frontend/api\n' }],
  ['the schema, for Nx alone', false, { '.nxignore': 'api/shop.yaml\n' }],
  ['the generated files', false, { '.gitignore': '*.gen.ts\n' }],
  ['an installed schema', false, { 'lib/data-layer.json': config('../node_modules/api/shop.yaml') }],
])('with %s ignored, caching the check is %s', async (_case, cache, files) => {
  const { lib } = await projectsOf({ 'lib/data-layer.json': config('../api/shop.yaml'), ...files });
  expect(lib.targets['sync-check'].cache).toBe(cache);
});

it('still gives targets for a broken config, so that they can report it', async () => {
  const { lib } = await projectsOf({ 'lib/data-layer.json': '{' });
  expect(Object.keys(lib.targets)).toEqual(['codegen', 'sync-check', 'pull-schema', 'usage', 'accept']);
});

it('names a library that is no project yet, unless it lies in one', async () => {
  const folders = ['a/data', 'b/data', 'single', 'named', 'app/src/data'];
  const projects = await projectsOf({
    ...Object.fromEntries(folders.map((folder) => [`${folder}/data-layer.json`, config('shop.yaml')])),
    'named/project.json': '{}',
    'app/project.json': '{}',
  });
  expect(Object.keys(projects).map((root) => [root, projects[root].name])).toEqual([
    ['a/data', 'a-data'],
    ['b/data', 'b-data'],
    ['single', 'single'],
    ['named', undefined],
  ]);
});

it.each([
  ['run lib:sync-check', undefined],
  ['run lib:sync-check --base=main', 'main'],
  ['run-many -t sync-check --base main --failOnBreaking', 'main'],
  ['affected -t sync-check --base=main', undefined],
  ['affected -t sync-check --base=main --failOnBreaking', 'main'],
  ['affected -t sync-check --base=main -- --base=v1', 'v1'],
  ['affected -t sync-check --failOnBreaking', 'main'],
  ['run-many -t sync-check --failOnBreaking', undefined],
])('finds the base of the check in nx %s', (command, base) => {
  expect(baseIn(['node', 'nx', ...command.split(' ')])).toBe(base);
});

it.each([
  ['--failOnBreaking', { defaultBase: 'trunk' }, 'trunk'],
  ['-- --onlyUsed', { defaultBase: 'trunk' }, 'trunk'],
  ['--failOnBreaking', { affected: { defaultBase: 'trunk' } }, 'trunk'],
  ['--failOnBreaking --base=v1', { defaultBase: 'trunk' }, 'v1'],
  ['', { defaultBase: 'trunk', targetDefaults: { 'sync-check': { options: { failOnBreaking: true } } } }, 'trunk'],
  ['', { defaultBase: 'trunk' }, undefined],
])('takes the base that nx affected %s chooses with %j', (flags, nxJson, base) => {
  expect(baseIn(['node', 'nx', 'affected', '-t', 'sync-check', ...flags.split(' ')], nxJson)).toBe(base);
});
