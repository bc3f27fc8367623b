// The manual's commands for the package managers and origins that the other tests do not take.
import { join } from 'node:path';
import { NO_TELEMETRY } from './frameworks/shop-workspace.js';
import { QUIET_ANSWERS } from './onboarding/preset.js';
import { createYeomanProject, handOverToYo } from './onboarding/yeoman.js';
import { RUNS_ALL } from './support/extent.js';
import { commandInManual, type Origin, pluginFrom } from './support/manual.js';
import { scratchFolder } from './support/pack.js';
import { type Registry, startMirror } from './support/registry.js';
import { referencesStyle } from './support/styles.js';
import { createWorkspace, pnpmFolder, TestWorkspace } from './support/workspace.js';

const TIMEOUT = 1_800_000;

(RUNS_ALL ? describe : describe.skip)("the manual's commands", () => {
  let mirror: Registry;
  let tools: string[];
  let fromGit: { PLUGIN: string };
  beforeAll(async () => {
    [mirror, tools, fromGit] = [await startMirror(), [await pnpmFolder()], await pluginFrom('a git URL')];
  });
  afterAll(() => mirror?.stop());

  it(
    'pack a git URL, and make a pnpm workspace of that',
    async () => {
      const parent = new TestWorkspace(scratchFolder('preset'), tools);
      const [pack, create] = [commandInManual('PLUGIN=file:$PWD'), commandInManual('npx create-nx-workspace')];
      const env = { ...fromGit, ...mirror.env, ...NO_TELEMETRY, npm_config_yes: 'true' };
      await parent.run(`${pack} && ${create} --pm=pnpm ${QUIET_ANSWERS}`, env);
      const workspace = new TestWorkspace(join(parent.root, 'acme'), tools);
      expect(workspace.exists('pnpm-lock.yaml')).toBe(true);
      await workspace.run('nx run data-layer:sync-check && nx build web', NO_TELEMETRY);
    },
    TIMEOUT,
  );

  it(
    'add the plugin from a git URL to a pnpm workspace',
    async () => {
      const workspace = await createWorkspace(referencesStyle('pnpm'));
      workspace.copy('examples/shop/api', 'api');
      await workspace.run(commandInManual('pnpm add -D -w'), fromGit);
      await workspace.run('nx g repository customers --schema=api/shop.yaml --testRunner=none');
      expect(await workspace.run('nx run data-layer:sync-check')).toContain('in sync');
    },
    TIMEOUT,
  );

  it.each<['npm' | 'pnpm', Origin]>([
    ['pnpm', 'a tarball'],
    ['pnpm', 'a git URL'],
    ['npm', 'a git URL'],
  ])(
    'run Yeoman with %s from %s',
    async (packageManager, origin) => {
      const project = createYeomanProject(tools);
      const plugin = origin === 'a git URL' ? fromGit : await pluginFrom(origin);
      await project.run(commandInManual(packageManager === 'npm' ? 'npm install -D yo' : 'pnpm add -D yo'), plugin);
      // Under root, yo is another user, who cannot reach the package manager's cache.
      await project.run(`${commandInManual('npx yo')} --skip-install`, await handOverToYo(project));
      await project.run(`${packageManager} install`);
      expect(await project.run('nx-data-layer check')).toContain('in sync');
    },
    TIMEOUT,
  );
});
