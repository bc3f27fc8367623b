import { execFileSync, spawnSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';
import { planSync } from '../../src/sync/index.js';
import { ignoreGeneratedFiles, moveIgnoredFiles } from '../../src/workspace/project/prettier-ignore.js';
import { BASKET, CONFIG, configText, COUPONS, installPlugin, LIBRARY, Workspace } from './workspace.js';

const FAST = { [CONFIG]: configText({ format: 'fast', runtime: 'package' }) };
const IGNORED = `/${LIBRARY}/**/*.gen.*\n`;
const OWN_FILE = `${COUPONS}/coupons.repository.ts`;

describe.each([
  ['prettier', '.prettierrc', 'prettier/bin/prettier.cjs'],
  ['oxfmt', '.oxfmtrc.json', 'oxfmt/bin/oxfmt'],
])('in a workspace with %s', (_, configFile, bin) => {
  const overrides = [{ files: ['**/schemas/*.ts'], options: { semi: false } }];
  let synced: Workspace;
  beforeAll(async () => {
    synced = await Workspace.synced({
      ...FAST,
      '.prettierignore': IGNORED,
      '.editorconfig': 'root = true\n[*]\nindent_style = tab\n',
      [configFile]: JSON.stringify({ printWidth: 50, overrides }),
    });
  });

  it('formats ignored files with its options, and passes its check', () => {
    expect(synced.read(BASKET)).toContain('from "zod"\n');
    expect(synced.read(BASKET)).toContain('\n\t');
    expect(synced.read(OWN_FILE)).toContain('\n\t');
    const check = [join(packageRoot, 'node_modules', bin), '--check', `${LIBRARY}/src`, `${LIBRARY}/README.md`];
    execFileSync(process.execPath, check, { cwd: synced.root, stdio: 'pipe' });
  });

  it("does not take the workspace formatter's pass over ignored files for an edit", async () => {
    const workspace = synced.copy();
    workspace.write({ '.prettierignore': '', [configFile]: JSON.stringify({ printWidth: 70, singleQuote: true }) });
    const format = [join(packageRoot, 'node_modules', bin), '--write', LIBRARY];
    execFileSync(process.execPath, format, { cwd: workspace.root, stdio: 'pipe' });
    workspace.write({ '.prettierignore': IGNORED });
    expect(await workspace.run('sync')).toMatchObject({ code: 0 });
  });

  it('takes new options for drift, and a longer ignore file for nothing at all', async () => {
    const workspace = synced.copy();
    workspace.append('.prettierignore', 'dist\n');
    expect((await planSync(workspace.disk, LIBRARY)).model).toBeUndefined();
    workspace.write({ [configFile]: JSON.stringify({ singleQuote: true }) });
    expect((await workspace.drift())[BASKET]).toBe('formatter-changed');
  });
});

it.each([[{}], [{ '.prettierrc': '{ "endOfLine": "auto", "arrowParens": "avoid", "quoteProps": "consistent" }' }]])(
  'gives what Prettier gives for ordinary code, with %j',
  async (settings) => {
    const fast = await Workspace.synced({ ...settings, ...FAST });
    const slow = await Workspace.synced({ ...settings, [CONFIG]: configText({ format: true, runtime: 'package' }) });
    expect(fast.contents(`${LIBRARY}/src`)).toEqual(slow.contents(`${LIBRARY}/src`));
  },
);

it.each([
  ['package.json', { 'package.json': '{ "prettier": { "semi": false } }' }, [false, false]],
  ['one folder', { [`${COUPONS}/.prettierrc`]: '{ "semi": false }' }, [true, false]],
  ['two places', { '.prettierrc': '{ "semi": false }', [`${COUPONS}/.prettierrc`]: '{}' }, [false, true]],
])('finds the options in %s', async (_, settings, semicolons) => {
  const workspace = await Workspace.synced({ ...FAST, ...settings });
  const texts = [BASKET, `${COUPONS}/coupons.repository.gen.ts`].map((path) => workspace.read(path));
  expect(texts.map((text) => /^import .*;$/m.test(text))).toEqual(semicolons);
});

it('takes a width beyond what oxfmt allows for its widest', async () => {
  const workspace = await Workspace.synced({ ...FAST, '.prettierrc': '{ "printWidth": 9999 }' });
  expect(workspace.read(`${LIBRARY}/src/lib/index.gen.ts`)).toMatch(/^.{121,}$/m);
});

it("gives only the user's files to Prettier's plugins", async () => {
  const plugin = `const { parsers } = require(${JSON.stringify(require.resolve('prettier/plugins/typescript'))});
    exports.parsers = { typescript: { ...parsers.typescript, preprocess: (text) => '// Seen\\n' + text } };`;
  const workspace = new Workspace({ ...FAST, 'plugin.cjs': plugin, '.prettierrc': '{ "plugins": ["./plugin.cjs"] }' });
  expect(await workspace.run('sync')).toMatchObject({ code: 0 });
  expect(workspace.read(OWN_FILE)).toContain('// Seen');
  expect(workspace.read(BASKET)).not.toContain('// Seen');
});

it.each([
  ['an option that is out of range', { '.prettierrc': '{ "trailingComma": "some" }' }, /some/],
  [
    'a template that does not parse',
    { [CONFIG]: configText({ format: 'fast', templates: 'own' }), [`${LIBRARY}/own/mocks.ts.ejs`]: 'const = ;' },
    /mocks\.gen\.ts.*oxfmt failed/,
  ],
])('writes nothing for %s', async (_, files, message) => {
  const workspace = new Workspace({ ...FAST, ...files });
  expect(await workspace.run('sync')).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(workspace.has(`${LIBRARY}/src`)).toBe(false);
});

it("writes nothing where oxfmt's binary does not load", () => {
  const workspace = new Workspace(FAST);
  const command = ['--no-addons', join(installPlugin(), 'dist/src/cli/main.js'), 'sync'];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: workspace.root, encoding: 'utf8' });
  expect(stderr).toMatch(/needs oxfmt's binary for .* cannot be loaded[^]*set "format": true/);
  expect(status).toBe(2);
  expect(workspace.has(`${LIBRARY}/src`)).toBe(false);
});

it('adds a library to .prettierignore once, and follows it when it moves', () => {
  const workspace = new Workspace({ ...FAST, '.prettierignore': '/dist' });
  ignoreGeneratedFiles(workspace.disk, LIBRARY);
  ignoreGeneratedFiles(workspace.disk, LIBRARY);
  expect(workspace.read('.prettierignore')).toBe(`/dist\n${IGNORED}`);
  expect(moveIgnoredFiles(workspace.disk, [LIBRARY])).toEqual([]);
  renameSync(workspace.path(LIBRARY), workspace.path('libs/[new]'));
  expect(moveIgnoredFiles(workspace.disk, ['libs/[new]'])).toHaveLength(1);
  expect(workspace.read('.prettierignore')).toBe('/dist\n/libs/\\[new\\]/**/*.gen.*\n');
});
