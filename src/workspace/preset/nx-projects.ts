// The application and the feature library come from Nx's own generators, so they are like any other in the workspace.
import {
  detectPackageManager,
  ensurePackage,
  getPackageManagerCommand,
  logger,
  NX_VERSION,
  runTasksInSerial,
  type GeneratorCallback,
  type Tree,
} from '@nx/devkit';
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type AppFramework, APPLICATIONS } from '../../frameworks/apps/index.js';
import { TAGS } from '../project/tags.js';

/** What the preset adds, and where. */
export interface Layout {
  framework: AppFramework;
  app: { name: string; root: string };
  feature: { name: string; root: string; importPath: string };
}

export interface ProjectOptions {
  formatter?: 'prettier' | 'oxfmt' | 'none';
}

type NxGenerators = Record<
  'applicationGenerator' | 'libraryGenerator' | 'storybookConfigurationGenerator',
  (tree: Tree, options: object) => Promise<GeneratorCallback>
>;

/** The callback installs what the two projects need. */
export async function generateProjects(
  tree: Tree,
  { framework, app, feature }: Layout,
  { formatter }: ProjectOptions,
): Promise<GeneratorCallback> {
  const { plugin } = APPLICATIONS[framework].preset;
  fetchPlugin(plugin.name);
  const generators = loadGenerators(tree, framework);

  const shared = { style: 'css', linter: 'eslint', skipFormat: true };
  const appTask = await generators.applicationGenerator(tree, {
    ...shared,
    ...plugin.app,
    name: app.name,
    directory: app.root,
    tags: TAGS.app,
    e2eTestRunner: 'none',
    formatter,
  });
  const featureTask = await generators.libraryGenerator(tree, {
    ...shared,
    ...plugin.feature,
    name: feature.name,
    directory: feature.root,
    importPath: feature.importPath,
    tags: TAGS.feature,
  });
  return runTasksInSerial(appTask, featureTask);
}

export function loadGenerators(tree: Tree, framework: AppFramework): NxGenerators {
  const load = createRequire(join(tree.root, 'package.json'));
  return load(APPLICATIONS[framework].preset.plugin.generators) as NxGenerators;
}

/** A registry's mirror may have a release of Nx before it has that of each plugin. */
export function fetchPlugin(name: string): void {
  try {
    ensurePackage(name, NX_VERSION);
  } catch {
    // The range goes through a shell.
    ensurePackage(name, `"<${NX_VERSION}"`);
    logger.warn(`${name}@${NX_VERSION} could not be installed, so the release before it is used.`);
  }
}

/** The install may have brought another formatter, and the new projects need their TypeScript references. */
export function syncWorkspace(root: string): void {
  const { exec } = getPackageManagerCommand(detectPackageManager(root));
  const { status, stdout, stderr } = spawnSync(`${exec} nx sync`, {
    cwd: root,
    shell: true,
    encoding: 'utf8',
    windowsHide: true,
  });
  if (status !== 0) logger.warn(`nx sync has failed. Fix this, and run it again:\n${stdout}${stderr}`);
}
