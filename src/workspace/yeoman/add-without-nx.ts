import { addDependenciesToPackageJson, installPackagesTask, logger, type ProjectConfiguration } from '@nx/devkit';
import { basename } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import { folderInWorkspace } from '../../base/file-system.js';
import { commandLineFor, pluginVersion } from '../../sync/index.js';
import { PACKAGE } from '../plugin-options.js';
import type { Library } from '../project/library.js';
import { writeRepositories } from '../repository/add-repository.js';
import { type LibraryCommands, nextStep } from '../repository/next-step.js';
import type { RepositoryOptions } from '../repository/options.js';
import type { Prompter } from '../repository/questions.js';
import { treeFiles } from '../tree-files.js';
import { Workspace } from '../workspace.js';
import { StagedTree } from './staged-tree.js';
import { refuseUnwritable } from './write-access.js';

export interface YeomanOptions extends RepositoryOptions {
  dryRun?: boolean;
  skipInstall?: boolean;
}

/** What `nx g repository` does, in a project that has no Nx. */
export async function addWithoutNx(root: string, options: YeomanOptions, prompter?: Prompter): Promise<void> {
  const tree = new StagedTree(root);
  const workspace = new Workspace(treeFiles(tree));
  refuseOtherFolders(workspace);
  if (!options.dryRun) refuseUnwritable(root, ['package.json']);
  // The check runs in CI too, where there is no Yeoman.
  if (!options.skipPackageJson && !workspace.usesAny(PACKAGE)) {
    addDependenciesToPackageJson(tree, {}, { [PACKAGE]: pluginSpecifier(workspace) });
  }
  const projects = new Map<string, ProjectConfiguration>();
  if (options.app) projects.set(options.app, { root: folderInWorkspace(root, options.app) });
  const { library, plan, appSteps, needsInstall } = await writeRepositories(tree, projects, options, {
    usesNx: false,
    prompter,
  });

  const changes = tree.listChanges();
  const paths = changes.map(({ path }) => path);
  if (!options.dryRun) refuseUnwritable(root, paths);
  for (const { type, path } of changes) logger.info(`${type} ${path}`);
  if (options.dryRun) return logger.info('This was a dry run: nothing was written.');
  tree.flush();
  if (needsInstall && !options.skipInstall) installPackagesTask(tree, true);
  const { title, bodyLines } = nextStep(library, plan, commandsFor(library), appSteps);
  for (const line of ['', title, ...bodyLines]) logger.info(line);
}

function refuseOtherFolders(workspace: Workspace): void {
  if (workspace.has('nx.json')) {
    const remedy = 'Run nx add nx-data-layer, and then nx g repository.';
    throw new InputError({ file: 'nx.json', cause: 'This is an Nx workspace.', remedy });
  }
  if (!workspace.has('package.json')) {
    const cause = `The folder ${basename(workspace.files.root)} has none.`;
    throw new InputError({ file: 'package.json', cause, remedy: "Run this in a project's folder, or npm init first." });
  }
}

/** A plugin that was installed from a file or from git is declared in the same way. */
function pluginSpecifier(workspace: Workspace): string {
  const alias = workspace.versionOf(`generator-${PACKAGE}`);
  return alias === undefined || alias.startsWith('npm:') ? `^${pluginVersion()}` : alias;
}

function commandsFor({ root, testRunner }: Library): LibraryCommands {
  return {
    test: testRunner === 'vitest' ? `npx vitest run --root ${root}` : `npx jest --projects ${root}`,
    sync: commandLineFor(root).sync,
    check: 'npx nx-data-layer check',
  };
}
