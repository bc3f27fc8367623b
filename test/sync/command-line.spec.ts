import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { Terminal } from '../../src/sync/report/terminal.js';
import { warningLines } from '../../src/sync/report/wording.js';
import { AFTER, BEFORE, CONFIG, configText, LIBRARY, LOCK, Workspace } from './workspace.js';

describe('arguments', () => {
  it.each([
    [[], 'A command is missing.'],
    [['chek'], 'Did you mean "check"?'],
    [['sync', '--forse'], 'Did you mean "--force"?'],
    [['check', '--force'], '"--force" is not an option of check.'],
    [['check', '--reporter=xml'], 'Use one of text, json, github, markdown.'],
    [['check', '--base'], '--base has no value.'],
    [['check', 'a', 'b'], 'one directory too many'],
    [['check', 'nowhere'], 'nowhere/data-layer.json  The file does not exist.'],
  ])('%j is refused', async (args, message) => {
    expect(await new Workspace().run(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  it('answers --help and --version', async () => {
    expect(await new Workspace().run('sync', '--help')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Usage'),
    });
    expect((await new Workspace().run('--version')).stdout).toMatch(/^\d+\.\d+\.\d+/);
  });

  it('covers every data layer below the directory, and gives the worst exit code', async () => {
    const workspace = new Workspace({ 'libs/other/data-layer.json': configText() });
    await workspace.run('sync', 'libs/other');
    const { code, stdout } = await workspace.run('check');
    expect(code).toBe(1);
    expect(stdout).toMatch(/libs\/data is out of date[^]*libs\/other is in sync/);
  });
});

describe('bad input', () => {
  it.each([
    ['api/shop.yaml', '', 'api/shop.yaml:1:1  The schema is empty.'],
    ['api/shop.yaml', '<!doctype html>', 'api/shop.yaml:1:1  This is an HTML or XML page'],
    ['api/shop.yaml', 'openapi: 3.0.0\npaths: [', 'api/shop.yaml:2:'],
    [CONFIG, '{ "version": 1\n  "sources": {} }', `${CONFIG}:2:3  A comma is missing.`],
    [
      CONFIG,
      configText({}, { schema: '../../api/shp.yaml' }),
      `${CONFIG}:7:17  #/sources/shop/schema: "api/shp.yaml" does not exist. Did you mean "shop.yaml"?`,
    ],
    [CONFIG, configText({}, { schema: '../../api/*.json' }), 'No file matches "api/*.json".'],
    [CONFIG, configText({}, { schema: '../../../shop.yaml' }), 'lies outside the workspace'],
  ])('in %s gives a place and a cause, and changes nothing (%#)', async (file, text, message) => {
    const workspace = new Workspace({ [file]: text });
    const before = workspace.contents();
    const { code, stderr } = await workspace.run('sync');
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(workspace.contents()).toEqual(before);
  });

  it('includes a link that leaves the workspace', async () => {
    const workspace = new Workspace();
    workspace.remove('api');
    symlinkSync(new Workspace().path('api'), workspace.path('api'));
    expect((await workspace.run('sync')).stderr).toContain('leads out of the workspace through a symbolic link');
  });
});

describe('without a marked root', () => {
  const unmarked = (schema: string) => {
    const workspace = new Workspace({
      'app/api/shop.yaml': schema,
      'app/common/id.yaml': 'type: string',
      'app/libs/data/data-layer.json': configText(),
      'secret.yaml': 'type: string',
    });
    workspace.remove('nx.json');
    return workspace.run('sync', 'app/libs/data');
  };
  const referringTo = (file: string) => BEFORE.replace('id: { type: integer }', `id: { $ref: '${file}' }`);

  it('reads what the config names, and what lies beside it', async () => {
    expect((await unmarked(referringTo('../common/id.yaml'))).code).toBe(0);
  });

  it('follows no $ref beyond that', async () => {
    expect((await unmarked(referringTo('../../secret.yaml'))).stderr).toContain('lies outside the workspace');
  });
});

describe('--base', () => {
  const git = (workspace: Workspace, ...args: string[]) =>
    execFileSync(
      'git',
      ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
      {
        cwd: workspace.root,
        stdio: 'pipe',
      },
    );
  const commit = (workspace: Workspace) => [git(workspace, 'add', '.'), git(workspace, 'commit', '-m', 'Change')];
  let base: Workspace;
  beforeAll(async () => {
    base = await Workspace.synced();
    git(base, 'init', '-b', 'main');
    commit(base);
    git(base, 'checkout', '-b', 'feature');
  });

  const changed = async (schema: string, workspace = base.copy()) => {
    workspace.write({ 'api/shop.yaml': schema });
    await workspace.run('sync');
    commit(workspace);
    return workspace;
  };

  it('fails a synced branch on a breaking change, but only when asked', async () => {
    const workspace = await changed(AFTER);
    expect(await workspace.check('--base=main')).toMatchObject({ exitCode: 0, inSync: true, breaking: true });
    expect(await workspace.check('--base=main', '--failOnBreaking')).toMatchObject({ exitCode: 1, inSync: true });
    expect(await workspace.check('--failOnBreaking')).toMatchObject({ exitCode: 0, changes: [] });
  });

  it('passes a safe change, whatever the base has gained since', async () => {
    const workspace = await changed(BEFORE.replace('code: {', 'label: { type: string }, code: {'));
    git(workspace, 'checkout', 'main');
    await changed(BEFORE.replace('code: {', 'amount: { type: number }, code: {'), workspace);
    git(workspace, 'checkout', 'feature');
    expect(await workspace.check('--base=main', '--fail-on-breaking')).toMatchObject({
      exitCode: 0,
      changes: [{ path: 'result.label' }],
    });
  });

  it('reads the schema where the base has no lock, and follows a move', async () => {
    const workspace = base.copy();
    workspace.remove(LOCK);
    commit(workspace);
    git(workspace, 'mv', LIBRARY, 'libs/moved');
    await changed(BEFORE.replace('type: integer', 'type: string'), workspace);
    expect((await workspace.check('--base=HEAD~1')).changes).toMatchObject([
      { message: 'result.id changed from integer to string' },
    ]);
  });

  it('refuses a ref that git does not know', async () => {
    expect(await base.run('check', '--base=nope')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no commit "nope"'),
    });
  });
});

describe('what is printed', () => {
  afterEach(() => jest.restoreAllMocks());

  it('has progress only after two seconds, in few plain lines for a log', () => {
    const now = jest.spyOn(performance, 'now').mockReturnValue(0);
    const lines: string[] = [];
    const stream = { write: (text: string) => lines.push(text) };
    const { progress } = new Terminal({ stdout: stream, stderr: stream });
    for (let second = 0; second <= 8; second++) {
      now.mockReturnValue(second * 1000);
      progress(`Formatting: ${second}`);
    }
    progress('Writing');
    expect(lines).toEqual(['Formatting: 2…\n', 'Formatting: 7…\n', 'Writing…\n']);
  });

  it('summarises warnings by kind', () => {
    const warnings = [...'abcde'].map((file) => ({ kind: 'pattern', file, cause: 'Bad.', remedy: 'Dropped.' }));
    expect(warningLines([...warnings, { ...warnings[0], kind: 'other' }])).toEqual([
      ...[...'abc'].map((file) => `warning: ${file}  Bad. Dropped.`),
      'warning: and 2 more of this kind (pattern).',
      'warning: a  Bad. Dropped.',
    ]);
  });
});
