import { copyBackend } from './support/backends.js';
import { RUNS_ALL } from './support/extent.js';
import { packedPlugin } from './support/pack.js';
import { createWorkspace, NX_23, NX_24, type TestWorkspace } from './support/workspace.js';

// A Nest app writes its spec, a data layer is generated from that, and a web app calls the data layer.
const SCHEMA = 'apps/api/openapi.json';
const DTO = 'apps/api/src/users/user.dto.ts';
const CONFIG = 'libs/data-layer/data-layer.json';
const CHECK = 'nx run data-layer:sync-check';
const CHECK_FROM_CACHE = /data-layer:sync-check +\[(local cache|existing outputs match the cache)/;
/** Without the second, the daemon would fetch the newest Nx for its own use. */
const DAEMON = { NX_DAEMON: 'true', NX_USE_LOCAL: 'true' };

const WRITE_SPEC = `import { writeFileSync } from 'node:fs';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { AppModule } from './app.module.js';

const app = await NestFactory.create(AppModule, { logger: false });
writeFileSync('openapi.json', JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build()), null, 2));
`;

const PROFILE_PAGE = `import type { UsersRepository } from '@acme/data-layer';

export async function greeting(users: UsersRepository): Promise<string> {
  const user = await users.findOne({ id: 1 });
  return \`Hello, \${user.nickname}\`;
}
`;

describe.each(RUNS_ALL ? [NX_24, NX_23] : [NX_24])('Nx %s', (nx) => {
  let workspace: TestWorkspace;

  beforeAll(async () => {
    const build = {
      command: 'tsc --noCheck',
      options: { cwd: '{projectRoot}' },
      cache: true,
      inputs: ['{projectRoot}/src/**'],
      outputs: ['{projectRoot}/dist'],
    };
    const openapi = {
      ...build,
      command: 'node dist/openapi.js',
      dependsOn: ['build'],
      outputs: ['{projectRoot}/openapi.json'],
    };
    workspace = await createWorkspace({ nx, files: { 'nx.json': { defaultBase: 'trunk' } } });
    copyBackend('nest', workspace.path('apps/api'));
    workspace.write({
      'apps/api/project.json': { name: 'api', targets: { build, openapi } },
      'apps/api/src/openapi.ts': WRITE_SPEC,
      'apps/web/project.json': { name: 'web' },
      'apps/web/src/profile.ts': PROFILE_PAGE,
    });
    await workspace.run(`nx add nx-data-layer@file:${packedPlugin()} && nx run api:openapi`);
    await workspace.run(`nx g repository --schema=${SCHEMA} --source=api --skipPackageJson --testRunner=none`);
    workspace.edit(CONFIG, '"schema":', '"builtBy": "api:openapi", "schema":');
    await workspace.run('nx run data-layer:codegen');
    await workspace.commit();
    await workspace.run('git branch --move trunk && git switch --create work');
  });

  afterEach(async () => {
    await workspace.run('git reset --quiet --hard trunk');
    await workspace.restore();
  });

  afterAll(() => workspace.run('nx daemon --stop', DAEMON));

  const removeNickname = (): void => workspace.edit(DTO, /@ApiPropertyOptional\(\)\s+(nickname)/, '$1');

  async function ignoreSchema(): Promise<void> {
    workspace.write({ '.gitignore': `${workspace.read('.gitignore')}${SCHEMA}\n` });
    await workspace.run(`git rm --quiet --cached ${SCHEMA}`);
    await workspace.commit();
  }

  it('after a change to a DTO, nx affected runs the check against defaultBase and names the line that breaks', async () => {
    removeNickname();
    const gate = 'nx affected -t sync-check --failOnBreaking';
    expect(await workspace.runFailing(gate)).toMatch(/nx run api:openapi[^]*UsersRepository\.findOne/);

    await workspace.run('nx run data-layer:codegen');
    await workspace.commit();
    await workspace.run('nx affected -t sync-check');
    expect(await workspace.run('nx run data-layer:usage')).toContain('apps/web/src/profile.ts:4 (web)');
    expect(await workspace.runFailing(gate)).toMatch(
      /UsersRepository\.findOne[^]*nickname[^]*apps\/web\/src\/profile\.ts:4/,
    );
    await workspace.run(`nx run data-layer:accept --base=trunk && ${gate}`);
  });

  it.each([
    ['committed', false, {}],
    ['ignored', true, {}],
    ['ignored, with the daemon', true, DAEMON],
  ])('caches the check until the schema changes, where that is %s', async (_name, isIgnored, env) => {
    if (isIgnored) {
      await ignoreSchema();
      workspace.remove(SCHEMA);
    }
    await workspace.run(CHECK, env);
    expect(await workspace.run(CHECK, env)).toMatch(CHECK_FROM_CACHE);
    removeNickname();
    expect(await workspace.runFailing(CHECK, env)).toContain('nickname');
  });

  it('gives no false pass where the builder declares no outputs', async () => {
    const project = workspace.readJson('apps/api/project.json');
    Object.assign(project['targets']?.['openapi'] as object, { cache: false, outputs: [] });
    workspace.write({ 'apps/api/project.json': project });
    await ignoreSchema();
    await workspace.run(CHECK, DAEMON);
    removeNickname();
    expect(await workspace.runFailing(CHECK, DAEMON)).toContain('nickname');
  });

  it('makes the project that holds a committed schema a dependency, unless it imports the library', async () => {
    workspace.edit(CONFIG, /"builtBy": "api:openapi",/, '');
    await workspace.commit();
    const affectedByDto = (): Promise<string> => workspace.run(`nx show projects --affected --files=${DTO} --json`);
    expect(await affectedByDto()).toContain('"data-layer"');
    workspace.write({ 'apps/api/src/types.ts': "export type { User } from '@acme/data-layer';\n" });
    expect(await affectedByDto()).not.toContain('"data-layer"');
  });

  describe('nx sync with the daemon', () => {
    const renameInSchema = (): void => workspace.edit(SCHEMA, '"nickname"', '"alias"');

    it.each(['committed', 'ignored', 'ignored and not built'])(
      'sees each change to a schema that is %s',
      async (state) => {
        if (state.endsWith('not built')) {
          workspace.edit(CONFIG, /"builtBy": "api:openapi",/, '');
          await workspace.run('nx-data-layer sync');
        }
        if (state !== 'committed') await ignoreSchema();
        await workspace.run('nx sync:check && nx sync:check', DAEMON);
        renameInSchema();
        expect(await workspace.runFailing('nx sync:check', DAEMON)).toContain('user.gen.ts');
        await workspace.run('nx sync && nx sync:check && git grep "alias?: string" libs/data-layer/src', DAEMON);
        expect(await workspace.run('nx daemon', DAEMON)).toContain('Nx Daemon is currently running');
      },
    );

    it('holds up no build that a stale library is waiting for', async () => {
      removeNickname();
      await workspace.run('nx run api:openapi', DAEMON);
      await workspace.run('nx run data-layer:codegen && nx sync:check', DAEMON);
    });

    it('keeps a hand edit, and fails', async () => {
      const edited = 'libs/data-layer/src/lib/index.gen.ts';
      workspace.write({ [edited]: `${workspace.read(edited)}export const mine = 1;\n` });
      expect(await workspace.runFailing('nx sync', DAEMON)).toContain('edited by hand');
      expect(workspace.read(edited)).toContain('mine');
    });
  });
});
