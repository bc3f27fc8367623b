import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Disk } from '../../src/base/disk.js';
import { planSync } from '../../src/sync/index.js';
import { readCase } from '../support/library.js';
import { CONFIG, configText, LIBRARY, Workspace } from './workspace.js';

const REPOSITORIES = `${LIBRARY}/src/lib/repositories`;

async function warningsOf(workspace: Workspace, kind: string) {
  return (await planSync(workspace.disk, LIBRARY)).warnings.filter((warning) => warning.kind === kind);
}

describe('files that git would ignore', () => {
  const spec = readCase('requests/ignored-folder-names.yaml');
  const workspaceWith = (files: Record<string, string>) => new Workspace({ 'api/shop.yaml': spec, ...files });
  const git = (workspace: Workspace, ...args: string[]) =>
    execFileSync('git', ['-c', 'core.excludesFile=', ...args], { cwd: workspace.root, encoding: 'utf8' });

  it('are named by folder, with lines that make git see them', async () => {
    const workspace = workspaceWith({ '.gitignore': 'node_modules\ndist\n', 'libs/.gitignore': 'tmp/\n' });
    git(workspace, 'init', '--quiet');
    const { code, stdout, stderr } = await workspace.run('sync');
    const said = `${stdout}${stderr}`.split('\n').filter((line) => line.startsWith('warning'));
    expect(code).toBe(0);
    expect(said).toEqual([
      expect.stringContaining(`.gitignore  Git ignores ${REPOSITORIES}/dist/,`),
      expect.stringContaining(`libs/.gitignore  Git ignores ${REPOSITORIES}/tmp/,`),
    ]);

    const ignoredByGit = () => git(workspace, 'ls-files', '--others', '--ignored', '--exclude-standard', '--directory');
    expect(ignoredByGit()).toBe(`${REPOSITORIES}/dist/\n${REPOSITORIES}/tmp/\n`);
    for (const { file, remedy } of await warningsOf(workspace, 'git-ignored'))
      workspace.append(file, `${/"(!.*?)"/.exec(remedy)?.[1]}\n`);
    expect([ignoredByGit(), await warningsOf(workspace, 'git-ignored')]).toEqual(['', []]);
  });

  it('are not those that a deeper file takes back in', async () => {
    const workspace = workspaceWith({ '.gitignore': 'dist\ntmp\n', [`${LIBRARY}/.gitignore`]: '!dist\n' });
    const [warning, ...others] = await warningsOf(workspace, 'git-ignored');
    expect([warning?.cause, others]).toEqual([expect.stringContaining(`ignores ${REPOSITORIES}/tmp/, so`), []]);
  });

  it('are found by the rules of a repository above the workspace, unless those ignore all of it', async () => {
    const outer = new Workspace({
      'web/api/shop.yaml': spec,
      [`web/${CONFIG}`]: configText(),
      '.git/info/exclude': 'tmp\n',
    });
    const remedies = async () =>
      (await planSync(new Disk(join(outer.root, 'web')), LIBRARY)).warnings.map(
        ({ file, remedy }) => `${file} ${remedy}`,
      );
    expect(await remedies()).toEqual([
      expect.stringContaining(`../.git/info/exclude Add "!/web/${REPOSITORIES}/tmp/"`),
    ]);
    outer.write({ '.gitignore': '/web\n' });
    expect(await remedies()).toEqual([]);
  });

  it('are mentioned only when generating, where a team ignores them all', async () => {
    const workspace = workspaceWith({ '.gitignore': '*.gen.*\n' });
    expect(await warningsOf(workspace, 'git-ignored')).toMatchObject([
      { cause: expect.stringMatching(/and \d+ more files/) },
    ]);
    await workspace.run('sync');
    expect(await warningsOf(workspace, 'git-ignored')).toEqual([]);
  });
});

describe('very long names', () => {
  const spec = readCase('requests/file-names.yaml');

  async function synced(settings: object, source: object = {}) {
    const workspace = new Workspace({
      'api/shop.yaml': spec,
      [CONFIG]: configText({ testRunner: 'vitest', ...settings }, source),
    });
    expect((await workspace.run('sync')).code).toBe(0);
    const paths = Object.keys(workspace.contents(LIBRARY)).map((path) => path.slice(LIBRARY.length + 1));
    return { workspace, paths, tooLong: paths.filter((path) => path.length > 200) };
  }

  it.each(['react', 'angular'])('give no path over 200 characters under version 2 (%s)', async (framework) => {
    const { workspace, paths, tooLong } = await synced({ version: 2, framework });
    expect([tooLong, await warningsOf(workspace, 'long-path')]).toEqual([[], []]);
    expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(paths.length);
    expect(paths).toContainEqual(expect.stringMatching(/-delegated-approval-history\.repository\.ts$/));
    const api = Object.values(workspace.contents(REPOSITORIES)).join();
    for (const method of ['listApprovals', 'getSetup', 'getSetUpState']) expect(api).toContain(` ${method}(`);
  });

  it("keep the folder that holds a user's files under version 1, with a warning whose remedy works", async () => {
    const { workspace, tooLong } = await synced({ version: 1 });
    expect(tooLong).not.toEqual([]);
    expect(await warningsOf(workspace, 'long-path')).toMatchObject([{ remedy: expect.stringContaining('"rename"') }]);
    const [, tag = ''] = /- (Acme\S+)/.exec(spec.toString()) ?? [];
    expect((await synced({ version: 1 }, { rename: { [tag]: 'approvals' } })).tooLong).toEqual([]);
  });

  it('are shortened for a GraphQL type too, even where they are one word', async () => {
    const type = `A${'a'.repeat(95)}`;
    const schema = `type ${type} { id: ID! } type Query { thing: ${type} }`;
    const config = configText({ version: 2 }, { schema: 'api.graphql' });
    const workspace = await Workspace.synced({ [`${LIBRARY}/api.graphql`]: schema, [CONFIG]: config });
    expect(workspace.has(`${REPOSITORIES}/${'a'.repeat(72)}`)).toBe(true);
  });
});
