import {
  getProjects,
  installPackagesTask,
  logger,
  output,
  type GeneratorCallback,
  type ProjectConfiguration,
  type Tree,
} from '@nx/devkit';
import { describePlan, type Plan } from '../../sync/index.js';
import { type Application, findApplication } from '../apps/application.js';
import { optionsSourceFor } from '../apps/options-files.js';
import { addPackages, hasChangedManifest, importedPackages } from '../dependencies.js';
import { formatChanges } from '../format-changes.js';
import { DEFAULT_OPTIONS } from '../plugin-options.js';
import { createProject } from '../project/create-project.js';
import { registerEntryPoints } from '../project/entry-points.js';
import type { Library } from '../project/library.js';
import { tagsFor } from '../project/tags.js';
import { registeredOptions, registerPlugin } from '../register-plugin.js';
import { declareRuntime } from '../linked-packages.js';
import { applyToTree, treeFiles } from '../tree-files.js';
import { Workspace } from '../workspace.js';
import { describeLibrary } from './describe-library.js';
import { addToConfig } from './edit-config.js';
import { locateLibrary } from './locate-library.js';
import { nextStep, nxCommands } from './next-step.js';
import type { RepositoryOptions } from './options.js';
import { askForSelection, type Prompter } from './questions.js';
import { terminalPrompter } from './terminal-prompter.js';

export interface WrittenRepositories {
  library: Library;
  plan: Plan;
  /** What is left to do in the application. */
  appSteps: string[];
  needsInstall: boolean;
}

/** Adds repositories to a data layer, which is created on first use. The callback installs what they need. */
export async function addRepository(tree: Tree, options: RepositoryOptions): Promise<GeneratorCallback> {
  const { library, plan, appSteps, needsInstall } = await writeRepositories(tree, getProjects(tree), options, {
    prompter: terminalPrompter(),
  });
  const commands = nxCommands(library, registeredOptions(treeFiles(tree)) ?? DEFAULT_OPTIONS);
  return () => {
    if (needsInstall) installPackagesTask(tree, true);
    output.success(nextStep(library, plan, commands, appSteps));
  };
}

/** The part that the preset and Yeoman share. Without Nx, nx.json and project.json are left out. */
export async function writeRepositories(
  tree: Tree,
  projects: ReadonlyMap<string, ProjectConfiguration>,
  given: RepositoryOptions,
  { usesNx = true, prompter }: { usesNx?: boolean; prompter?: Prompter } = {},
): Promise<WrittenRepositories> {
  const files = treeFiles(tree);
  const workspace = new Workspace(files, projects);
  const location = locateLibrary(workspace, projects, given);
  const options = prompter ? await askForSelection(prompter, workspace, location.root, given) : given;
  const app = options.app ? findApplication(files, projects, options.app) : undefined;
  const library = describeLibrary(workspace, location, options, app?.framework);

  const plan = await addToConfig(files, library, options);
  const notices = applyToTree(tree, plan);
  if (usesNx && (!location.isProject || !registeredOptions(files))) registerPlugin(files);
  const tools = location.isProject ? [] : createProject(workspace, library, usesNx, tagsFor(projects));
  registerEntryPoints(workspace, library);
  const appSteps = app ? await addToApplication(workspace, app, library, plan) : [];
  const warnings = options.skipPackageJson
    ? []
    : addPackages(tree, workspace, library.root, [...tools, ...importedPackages(files, library.root)]);
  if (library.runtime === 'package' && !options.skipPackageJson) declareRuntime(workspace, library.root);
  if (!options.skipFormat) await formatChanges(tree, new Set(plan.changes.map(({ path }) => path)));

  // That every method of a new repository was added goes without saying.
  const report = describePlan({ ...plan, apiChanges: [], warnings: [...plan.warnings, ...warnings] });
  for (const line of [...report, ...notices]) logger.info(line);

  return { library, plan, appSteps, needsInstall: hasChangedManifest(tree) && !options.skipPackageJson };
}

async function addToApplication(
  workspace: Workspace,
  app: Application,
  library: Library,
  { model }: Plan,
): Promise<string[]> {
  // It loads the TypeScript compiler.
  const { wireApplication } = await import('../apps/wire-application.js');
  return wireApplication(workspace, app, library, await optionsSourceFor(workspace.files, app, library, model));
}
