import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { logger } from '@nx/devkit';
import { createTree } from '@nx/devkit/testing';
import upgradeGenerator from '../../generators/upgrade/generator.js';
import syncLibrariesMigration from '../../migrations/sync-libraries.js';
import { packageRoot } from '../../src/base/package-root.js';
import { readCase } from '../support/library.js';
import { inEmptyFolder } from '../support/tree.js';
import { CONFIG, configText, LIBRARY, Workspace } from '../sync/workspace.js';
import { releasedLibrary } from './released-library.js';

const BACKENDS =
  'aspnet-controllers django-rest dotnet10-numbers fastapi go-swag laravel-paginator nest-plain spring-page';

const synced = (backend: string, settings?: object, source?: object) =>
  Workspace.synced({ 'api/shop.yaml': readCase(`backends/${backend}.yaml`), [CONFIG]: configText(settings, source) });

async function upgrade(workspace: Workspace, ...args: string[]) {
  return JSON.parse((await workspace.run('upgrade', '--reporter=json', ...args)).stdout);
}

/** Each name that the generated code exports, apart from the runtime's, and each method. */
function namesIn(workspace: Workspace): string[] {
  return Object.entries(workspace.contents(`${LIBRARY}/src`)).flatMap(([path, text]) => {
    const names = /data-access/.test(path)
      ? []
      : text?.matchAll(/^export (?:\w+ )+?(\w+)[ :(<]*[=:(<{]|^ {2}(\w+)\(args/gm);
    return [...(names ?? [])].map(([, exported, method]) => exported ?? `${path} ${method}`);
  });
}

it.each(BACKENDS.split(' '))('keeps every name of a library for %s', async (backend) => {
  const workspace = await synced(backend, { framework: 'react' });
  const before = namesIn(workspace);
  expect(await upgrade(workspace)).toMatchObject({ exitCode: 0, from: 1, to: 2 });
  expect(before.length).toBeGreaterThan(10);
  expect(namesIn(workspace)).toEqual(expect.arrayContaining(before));
  expect(await workspace.drift()).toEqual({});
});

it.each(['payload-groups', 'result-unions', 'table-aggregates', 'viewer-namespace'])(
  'keeps each method of the GraphQL schema %s in its repository',
  async (name) => {
    const workspace = await Workspace.synced({
      'api/bff.graphql': readCase(`graphql-servers/${name}.graphql`),
      [CONFIG]: configText({ framework: 'react' }, { schema: '../../api/bff.graphql' }),
    });
    const callable = () => namesIn(workspace).filter((each) => /repository\.gen|^use|Repository$/.test(each));
    const before = callable();
    const { exitCode, changes } = await upgrade(workspace);
    expect([exitCode, before.length > 3]).toEqual([0, true]);
    expect(callable()).toEqual(expect.arrayContaining(before));
    expect(changes).not.toContainEqual(expect.objectContaining({ kind: 'method-removed' }));
    expect(await workspace.drift()).toEqual({});
  },
);

it('lists each pin with the name that dropping it gives', async () => {
  const workspace = await synced('spring-page');
  const { stdout } = await workspace.run('upgrade');
  expect(stdout).toContain('"owner-controller" keeps owner-controller; without it: owner');
  expect(stdout).toContain('"GET /owners" keeps list1; without it: list');
  expect(stdout).toContain('PetControllerRepository.list: result now has pages');

  workspace.write({ [CONFIG]: configText({ version: 2 }) });
  await workspace.run('sync');
  expect(workspace.read(`${LIBRARY}/src/lib/repositories/owner/owner.repository.gen.ts`)).toContain('  list(args');
});

it('pins only what the library generates, and keeps its selections and bindings working', async () => {
  const repositories = {
    people: { select: 'operation:usersControllerFind*', methods: { add: 'shop:usersControllerCreate' } },
  };
  const all = await upgrade(await synced('nest-plain', { repositories }, { repositories: undefined }));
  expect(all.pins).toHaveLength(3);
  expect(all.changes.filter(({ kind }: { kind: string }) => kind.startsWith('method'))).toEqual([]);
  const one = { people: { select: 'operation:usersControllerFindOne' } };
  const { pins } = await upgrade(await synced('nest-plain', { repositories: one }, { repositories: undefined }));
  expect(pins).toMatchObject([{ key: 'GET /users/{id}', name: 'usersControllerFindOne', otherwise: 'findOne' }]);
});

it('lists a changed type by its method, and writes nothing in a dry run', async () => {
  const workspace = await synced('dotnet10-numbers');
  const before = workspace.contents();
  const preview = await upgrade(workspace, '--dry-run');
  expect(workspace.contents()).toEqual(before);
  expect(preview.changes).toContainEqual(expect.objectContaining({ method: 'getProduct', path: 'result.price' }));
  expect(await upgrade(workspace)).toEqual({ ...preview, dryRun: false });
  expect((await workspace.run('upgrade')).stdout).toBe(`${LIBRARY} has version 2 already.\n`);
});

it.each(['--dry-run', '--reporter=markdown', '--reporter=github'])(
  'with %s, changes nothing past a hand edit',
  async (flag) => {
    const workspace = await synced('go-swag');
    workspace.append(`${LIBRARY}/src/lib/contracts/shop/schemas/main-account.gen.ts`);
    const before = workspace.contents();
    const { code, stdout, stderr } = await workspace.run('upgrade', flag);
    expect(code).toBe(2);
    expect(stdout + stderr).toContain('edited by hand');
    expect(workspace.contents()).toEqual(before);
  },
);

describe('in an Nx workspace', () => {
  jest.spyOn(logger, 'info').mockImplementation(() => undefined);

  function tree() {
    const files = { ...releasedLibrary('libs/old'), 'libs/old/project.json': '{ "name": "old" }', 'nx.json': '{}' };
    const created = inEmptyFolder(createTree());
    for (const [path, text] of Object.entries(files)) created.write(path, text);
    return created;
  }

  it('the generator upgrades a library, and refuses a name that is none', async () => {
    const workspace = tree();
    await expect(upgradeGenerator(workspace, { project: 'odl' })).rejects.toThrow('Did you mean "old"?');
    await upgradeGenerator(workspace, { project: 'old' });
    expect(workspace.read('libs/old/data-layer.json', 'utf8')).toMatch(/"version": 2[^]*"model.User": "ModelUser"/);
  });

  it('the migration syncs each library, keeps its version, and tells of upgrade and of faults', async () => {
    const workspace = tree();
    workspace.write('libs/broken/data-layer.json', '{}');
    const [config, lock] = ['json', 'lock'].map((ending) => workspace.read(`libs/old/data-layer.${ending}`, 'utf8'));
    expect(await syncLibrariesMigration(workspace)).toEqual([
      expect.stringContaining('libs/broken could not be synced'),
      expect.stringMatching(/libs\/old.*nx g nx-data-layer:upgrade/),
    ]);
    expect(workspace.read('libs/old/data-layer.json', 'utf8')).toBe(config);
    expect(workspace.read('libs/old/data-layer.lock', 'utf8')).not.toBe(lock);
  });

  it('the migration belongs to the version of the package, so that every update runs it', () => {
    const read = (file: string) => JSON.parse(readFileSync(join(packageRoot, file), 'utf8'));
    expect(read('migrations.json').generators['sync-libraries'].version).toBe(read('package.json').version);
  });
});
