import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Disk } from '../../src/base/disk.js';
import { packageRoot } from '../../src/base/package-root.js';
import { applyPlan, inputsOf, planSync } from '../../src/sync/index.js';
import { BASKET, BEFORE, CONFIG, configText, LIBRARY, LOCK, Workspace } from './workspace.js';

const FORMATTED = { [CONFIG]: configText({ format: true }) };
/** Leaves out the runtime, which is most of a small library. */
const IGNORE = { '.prettierignore': 'data-access\n' };
const EDITOR_CONFIG = { '.editorconfig': 'root = true\n[*]\nindent_style = tab\n' };

function runFormatter(workspace: Workspace, bin: string, ...args: string[]) {
  execFileSync(process.execPath, [join(packageRoot, 'node_modules', bin), ...args], {
    cwd: workspace.root,
    stdio: 'pipe',
  });
}

describe.each([
  ['prettier', '.prettierrc', 'prettier/bin/prettier.cjs'],
  ['oxfmt', '.oxfmtrc.json', 'oxfmt/bin/oxfmt'],
])('with %s', (name, configFile, bin) => {
  const overrides = [{ files: ['**/schemas/*.ts'], options: { semi: false } }];
  const settings = { ...IGNORE, ...EDITOR_CONFIG, [configFile]: JSON.stringify({ printWidth: 50, overrides }) };
  let synced: Workspace;
  beforeAll(async () => {
    synced = await Workspace.synced({ ...FORMATTED, ...settings });
  });

  it('follows its config, .editorconfig and ignore file, so that its own pass changes nothing', async () => {
    expect(synced.read(BASKET)).toContain('from "zod"\n');
    expect(synced.read(BASKET)).toContain('\n\t');
    expect(synced.read(`${LIBRARY}/src/lib/data-access/core/client.gen.ts`)).not.toContain('\n\t');
    const workspace = synced.copy();
    runFormatter(workspace, bin, '--write', '.');
    expect(workspace.contents(`${LIBRARY}/src`)).toEqual(synced.contents(`${LIBRARY}/src`));
    expect(workspace.read(LOCK)).toBe(synced.read(LOCK));
    expect(await workspace.drift()).toEqual({});
    // The pass has rewritten the schema too, which is all that keeps the lock from answering.
    workspace.write({ 'api/shop.yaml': BEFORE });
    expect((await planSync(workspace.disk, LIBRARY)).model).toBeUndefined();
    expect(inputsOf(workspace.disk, LIBRARY)).toMatchObject({
      files: expect.arrayContaining(Object.keys(settings)),
      packages: ['nx-data-layer', name],
    });
  });

  it('takes new settings for drift, and a pass with them for none', async () => {
    const workspace = synced.copy();
    workspace.write({ [configFile]: JSON.stringify({ printWidth: 200, singleQuote: true }) });
    expect((await workspace.drift())[BASKET]).toBe('formatter-changed');
    runFormatter(workspace, bin, '--write', '.');
    expect(await workspace.drift()).toEqual({});
    workspace.append(BASKET, '\n\n');
    expect(await workspace.drift()).toEqual({ [BASKET]: 'hand-edited' });
  });

  it('gives the same where the settings are not on disk yet', async () => {
    const workspace = new Workspace(FORMATTED);
    const staged = new Map(Object.entries(settings));
    class WithStagedSettings extends Disk {
      override read(path: string) {
        return staged.has(path) ? Buffer.from(staged.get(path) ?? '') : super.read(path);
      }
      override list(folder: string) {
        const names = folder === '.' ? [...staged.keys()] : [];
        return [...super.list(folder), ...names.map((name) => ({ name, isFolder: false }))];
      }
    }
    const files = new WithStagedSettings(workspace.root);
    applyPlan(files, await planSync(files, LIBRARY));
    expect(workspace.contents(LIBRARY)).toEqual(synced.contents(LIBRARY));
  });

  it('reports broken settings, and writes nothing', async () => {
    const workspace = new Workspace({ ...FORMATTED, [configFile]: '{ "semi": ' });
    expect(await workspace.run('sync')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${configFile}  ${name} failed`),
    });
    expect(workspace.has(`${LIBRARY}/src`)).toBe(false);
  });
});

it("uses the workspace's own prettier, and only on files whose text changed", async () => {
  const workspace = await Workspace.synced({
    ...FORMATTED,
    'node_modules/prettier/package.json': '{ "version": "3.0.0" }',
    'node_modules/prettier/index.js': `
      exports.clearConfigCache = exports.resolveConfig = () => null;
      exports.format = (text, { filepath }) => {
        require('node:fs').appendFileSync(__dirname + '/log', require('node:path').basename(filepath) + ' ');
        return text + '// formatted\\n';
      };`,
  });
  const other = workspace.path(BASKET.replace('basket', 'coupon'));
  const writtenAt = statSync(other).mtimeMs;
  workspace.write({
    'node_modules/prettier/log': '',
    'api/shop.yaml': BEFORE.replace('type: integer', 'type: number'),
  });
  await workspace.run('sync');
  expect(workspace.read(BASKET)).toMatch(/\/\/ formatted\n$/);
  expect(workspace.read('node_modules/prettier/log')).toBe('basket.gen.ts ');
  expect(statSync(other).mtimeMs).toBe(writtenAt);

  workspace.write({ 'node_modules/prettier/package.json': '{ "version": "3.0.1" }' });
  expect((await planSync(workspace.disk, LIBRARY)).model).toBeDefined();
});

it('takes files that were written with skipFormat for in sync, before and after a pass', async () => {
  const workspace = new Workspace({ ...FORMATTED, ...IGNORE });
  applyPlan(workspace.disk, await planSync(workspace.disk, LIBRARY, { skipFormat: true }));
  expect(workspace.read(BASKET)).toContain("from 'zod'");
  expect(await workspace.drift()).toEqual({});
  runFormatter(workspace, 'prettier/bin/prettier.cjs', '--write', BASKET);
  expect(workspace.read(BASKET)).toContain('from "zod"');
  expect(await workspace.drift()).toEqual({});
});
