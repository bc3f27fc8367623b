import { startShop } from '../examples/shop/servers/index.js';
import { RUNS_ALL } from './support/extent.js';
import { packedPlugin } from './support/pack.js';
import { NOTES_API } from './support/schemas.js';
import { referencesStyle } from './support/styles.js';
import { createWorkspace, NX_23, NX_24, type TestWorkspace, type WorkspaceOptions } from './support/workspace.js';

const WORKSPACES: [string, WorkspaceOptions][] = [
  ['Nx 24, npm, tsconfig paths', { nx: NX_24 }],
  ['Nx 23, pnpm, project references', { ...referencesStyle('pnpm'), nx: NX_23 }],
];

const LIBRARY = 'libs/data-layer';
const NOTE = 'shared/(v1)/note.yaml';
const CHECK = 'nx run data-layer:sync-check';
const FROM_CACHE = /\[(local cache|existing outputs match the cache)/;

describe.each(RUNS_ALL ? WORKSPACES : WORKSPACES.slice(0, 1))('%s', (_name, options) => {
  let workspace: TestWorkspace;

  beforeAll(async () => {
    workspace = await createWorkspace(options);
    workspace.copy('examples/shop/api/bff.graphql', 'api/bff.graphql');
    workspace.write({
      ...NOTES_API,
      '.prettierrc': { singleQuote: true },
      'apps/web/project.json': { name: 'web', targets: { build: { command: 'echo The app is built.' } } },
      'apps/web/status.graphql': 'query OrderStatus($id: ID!) {\n  order(id: $id) {\n    id\n    status\n  }\n}\n',
    });
    await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
    const light = '--skipPackageJson --testRunner=none';
    await workspace.run(`nx g repository --schema=api/notes.yaml ${light}`);
    await workspace.run(
      `nx g repository orders --schema=api/bff.graphql --documents='apps/**/*.{graphql,gql}' ${light}`,
    );
    await workspace.run(`nx g repository --schema=api/notes.yaml --directory=libs/other ${light}`);
    await workspace.commit();
    await workspace.run(CHECK);
  });
  afterEach(() => workspace.restore());

  const append = (file: string, text: string): void =>
    workspace.write({ [file]: (workspace.exists(file) ? workspace.read(file) : '') + text });
  const removeText = (): void => workspace.edit(NOTE, /, text(\][^]*) {2}text: .*\n/, '$1');

  async function observe(): Promise<{ cached: boolean; affected: boolean }> {
    const [{ output }, affected] = await Promise.all([
      workspace.start(CHECK).outcome,
      workspace.run('nx show projects --affected --base=HEAD --json'),
    ]);
    return { cached: FROM_CACHE.test(output), affected: affected.includes('"data-layer"') };
  }

  it.each([
    ['the schema', 'api/notes.yaml', '# A comment.\n'],
    ['a file behind a $ref', NOTE, '# A comment.\n'],
    ['a document', 'apps/web/status.graphql', '# A comment.\n'],
    ['a new document', 'apps/admin/deep/new.gql', 'query Count { orders { totalCount } }\n'],
    ['a generated file', `${LIBRARY}/src/lib/index.gen.ts`, '// An edit.\n'],
    ['the config', `${LIBRARY}/data-layer.json`, '// A comment.\n'],
    ["the formatter's config", '.prettierrc', '\n'],
    ['a new .editorconfig', 'libs/.editorconfig', '[*]\nindent_size = 4\n'],
  ])('misses the cache and is affected after a change to %s', async (_input, file, text) => {
    append(file, text);
    expect(await observe()).toEqual({ cached: false, affected: true });
  });

  it('does neither after an unrelated change', async () => {
    workspace.write({ 'api/unrelated.yaml': 'a: 1\n', 'apps/web/main.ts': '', 'libs/other/README.md': 'Other.\n' });
    expect(await observe()).toEqual({ cached: true, affected: false });
  });

  it('misses the cache and is affected after an upgrade of the plugin', async () => {
    const manifest = 'node_modules/nx-data-layer/package.json';
    const original = workspace.read(manifest);
    // pnpm links the file to its store, which an edit in place would change too.
    workspace.remove(manifest);
    workspace.write({ [manifest]: original.replace(/"version": ".*?"/, '"version": "99.0.0"') });
    workspace.edit('package.json', /("nx-data-layer": )".*?"/, '$1"99.0.0"');
    const observed = await observe();
    workspace.write({ [manifest]: original });
    expect(observed).toEqual({ cached: false, affected: true });
  });

  it('gives no false pass for a schema that git ignores', async () => {
    const original = workspace.read(NOTE);
    append('.gitignore', 'shared\n');
    await workspace.run(CHECK);
    removeText();
    expect(await workspace.runFailing(CHECK)).toContain(NOTE);
    workspace.write({ [NOTE]: original });
  });

  it('gates on breaking changes, also after the base has moved', async () => {
    const gate = '--base=release --failOnBreaking';
    await workspace.run(`git branch release && ${CHECK} ${gate}`);
    append(NOTE, '  title: { type: string }\n');
    await workspace.run('nx sync');
    await workspace.commit();
    // Back to the very files that passed, which now lack a field that the base has.
    await workspace.run('git branch --force release && git revert --no-commit HEAD');
    await workspace.commit();
    expect(await workspace.runFailing(`${CHECK} ${gate}`)).toMatch(/breaking +NotesRepository\.getNote/);
    expect(await workspace.runFailing(`nx affected -t sync-check ${gate}`)).toMatch(
      /breaking +NotesRepository\.getNote/,
    );
  });

  it('covers every data layer with nx sync, and notices a stale one before a build', async () => {
    await workspace.run('nx sync:check');
    removeText();
    const output = await workspace.runFailing('nx sync:check');
    expect(output).toMatch(/libs\/data-layer\/src\/lib\/contracts\/notes\/\S+: .*schema/);
    expect(output).toMatch(/libs\/other\/src\/lib\/contracts\/notes\/\S+: .*schema/);
    expect(await workspace.runFailing('nx build web')).toContain('out of sync');
    expect(await workspace.run('nx sync && nx build web && nx run-many -t sync-check')).toContain('The app is built.');
  });

  it('keeps a hand edit through nx sync, and still syncs the other library', async () => {
    const edited = `${LIBRARY}/src/lib/index.gen.ts`;
    append(edited, 'export const mine = 1;\n');
    removeText();
    expect(await workspace.runFailing('nx sync')).toMatch(/index.gen.ts +This generated file was edited by hand/);
    expect(workspace.read(edited)).toContain('mine');
    await workspace.run('nx run other:sync-check && nx run data-layer:codegen --force && nx sync:check');
  });

  it('sees no drift in nx format:write', async () => {
    await workspace.run('nx format:write --all');
    await workspace.run('nx sync:check');
  });

  it('follows its inputs with --watch, and survives a half-saved schema', async () => {
    const watcher = workspace.start('nx run data-layer:codegen --watch');
    try {
      await watcher.waitFor(/Watching for changes/);
      const original = workspace.read(NOTE);
      workspace.write({ [NOTE]: 'type: [object' });
      await watcher.waitFor(/note.yaml:\d+[^]*Watching for changes/);
      workspace.write({ [NOTE]: `${original}  title: { type: string }\n` });
      await watcher.waitFor(/updated [^]*Watching for changes/);
    } finally {
      await watcher.stop();
    }
    expect(await workspace.run(`git grep -l "title?: string" ${LIBRARY}`)).toContain('contracts/notes');
  });

  it('takes other target names', async () => {
    workspace.edit('nx.json', '"codegen"', '"regenerate"');
    workspace.edit('nx.json', '"sync-check"', '"verify"');
    removeText();
    expect(await workspace.runFailing('nx run data-layer:verify')).toContain('nx run data-layer:regenerate');
  });

  it('takes a schema from a URL, and pulls it again', async () => {
    const shop = await startShop();
    const snapshot = 'libs/other/schemas/live.graphql';
    try {
      const headers = "--headers='Authorization: Bearer ${API_TOKEN}'";
      const env = { API_TOKEN: 'not-for-writing-down' };
      const add = `nx g repository --schema=${shop.graphqlUrl} --source=live --project=other --skipPackageJson`;
      await workspace.run(`${add} ${headers}`, env);
      await workspace.runFailing(`git grep --untracked ${env.API_TOKEN}`);
      const pulled = workspace.read(snapshot);
      workspace.edit(snapshot, '  CLOSED\n', '');
      expect(await workspace.runFailing('nx run other:pull-schema --check', env)).toContain('schema has changed');
      await workspace.run('nx run other:pull-schema', env);
      expect(workspace.read(snapshot)).toBe(pulled);
    } finally {
      await shop.close();
    }
  });
});
