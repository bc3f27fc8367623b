import {
  addDependenciesToPackageJson,
  getProjects,
  installPackagesTask,
  output,
  removeDependenciesFromPackageJson,
  type GeneratorCallback,
  type Tree,
} from '@nx/devkit';
import { posix } from 'node:path';
import { ignoreWarnings } from '../../base/diagnostic.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import type { Config } from '../../config/config.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import { loadTemplates } from '../../emit/templates.js';
import { APPLICATIONS } from '../../frameworks/apps/index.js';
import { findApplication } from '../apps/application.js';
import { wireApplication } from '../apps/wire-application.js';
import { badOption } from '../bad-input.js';
import { addPackages } from '../dependencies.js';
import { formatChanges } from '../format-changes.js';
import { JsonFile } from '../../base/json-file.js';
import { declareDependency } from '../linked-packages.js';
import { DEFAULT_OPTIONS, PACKAGE } from '../plugin-options.js';
import { registerEntryPoints } from '../project/entry-points.js';
import type { Library } from '../project/library.js';
import { registeredOptions, registerPlugin } from '../register-plugin.js';
import { writeRepositories } from '../repository/add-repository.js';
import { describeLibrary } from '../repository/describe-library.js';
import { locateLibrary } from '../repository/locate-library.js';
import { ExistingLibrary } from '../scaffolds/existing-library.js';
import { treeFiles } from '../tree-files.js';
import { Workspace } from '../workspace.js';
import { addBoundaries } from './boundaries.js';
import { addDomTypes } from './dom-types.js';
import { generateProjects, type Layout, type ProjectOptions, syncWorkspace } from './nx-projects.js';
import { templateWriter, writePage } from './page.js';
import { writeReadme } from './readme.js';
import { hasForm } from './row-actions.js';
import { shopSources, teamSources } from './schemas.js';
import { withTemplateData } from './section-data.js';
import { sectionsOf } from './sections.js';
import { configureStorybook, writeStories } from './storybook.js';
import { addWorkflow } from './workflow.js';

const DEFAULT_FRAMEWORK = 'react';

/** The options of generators/preset/schema.json. */
export interface PresetOptions extends ProjectOptions {
  framework?: Layout['framework'];
  schema?: string;
  appName?: string;
  storybook?: boolean;
  skipFormat?: boolean;
}

/** Adds an application that shows a data layer's mocks, with the rules and the workflow that go with it. */
export async function addPreset(tree: Tree, options: PresetOptions): Promise<GeneratorCallback> {
  const { storybook = false, skipFormat } = options;
  const files = treeFiles(tree);
  const projects = getProjects(tree);
  const workspace = new Workspace(files, projects);

  // What can be refused is refused before Nx's plugin is fetched, which takes a while.
  const location = locateLibrary(workspace, projects, {});
  const presentConfig = workspace.configOf(location.root);
  const framework = frameworkOf(workspace, presentConfig, options);
  const layout = { framework, ...projectsOf(workspace, new Set(projects.keys()), options) };
  const { app, feature } = layout;
  const usesShop = !options.schema?.trim() && !presentConfig;
  const sources = usesShop ? shopSources(files) : teamSources(files, options.schema);

  const nxTasks = await generateProjects(tree, layout, options);
  const storybookTask = storybook ? await configureStorybook(tree, workspace, layout) : undefined;
  for (const source of sources) {
    await writeRepositories(tree, getProjects(tree), { ...source, directory: location.root, framework, skipFormat });
  }
  // The application's build has target defaults of its own, which need the sync generator too.
  registerPlugin(files);
  const library = describeLibrary(workspace, location, {});
  registerEntryPoints(workspace, library);
  declareDependency(workspace, feature, library);
  declareDependency(workspace, app, feature);

  const existing = new ExistingLibrary(tree, { project: library.name });
  const { config } = existing;
  const model = await existing.model();
  const render = await loadTemplates(config, new RecordedInputs(files), ignoreWarnings);
  const sections = sectionsOf(model, config, files);
  const { preset } = APPLICATIONS[framework];
  preset.addLiveConfiguration?.(files, app);
  wireApplication(workspace, findApplication(files, getProjects(tree), app.name), library, { model, render });
  const page = {
    layout,
    title: workspace.scope() ?? app.name,
    library,
    sections: withTemplateData(sections, model, config),
  };
  const write = templateWriter(files, render, page);
  writePage(files, write, page);
  if (storybook) writeStories(files, write, layout);
  if (workspace.usesReferences()) for (const { root } of [app, feature]) addDomTypes(files, root);
  const warnings = sections.some(hasForm) ? addPackages(tree, workspace, feature.root, preset.formPackages) : [];
  const { syncCheckTargetName: checkTarget } = registeredOptions(files) ?? DEFAULT_OPTIONS;
  const readmeData = { storybook, checkTarget, liveFlag: preset.liveFlag };
  const readme = writeReadme(files, write, projects.size === 0 ? '.' : app.root, readmeData);
  const notices = [
    ...warnings.map(({ cause, remedy }) => `${cause} ${remedy}`),
    ...addBoundaries(tree, render, layout, library),
    ...addWorkflow(files, render),
  ];
  if (projects.size === 0) finishNewWorkspace(tree, app.name);
  if (!skipFormat) await formatChanges(tree);

  return async () => {
    await nxTasks();
    await storybookTask?.();
    installPackagesTask(tree, true);
    syncWorkspace(tree.root);
    const bodyLines = [...notices, ...nextSteps(layout, library, checkTarget), `  Read what was made in ${readme}`];
    output.success({ title: `Added ${app.root}, and its page in ${feature.root}.`, bodyLines });
  };
}

function frameworkOf(workspace: Workspace, library: Config | undefined, options: PresetOptions): Layout['framework'] {
  const detected = library?.framework ?? workspace.framework();
  const framework = options.framework ?? (detected === 'none' ? DEFAULT_FRAMEWORK : detected);
  if (!library || library.framework === framework) return framework;
  const cause = `The application would be for ${framework}, and the framework of ${library.root} is "${detected}".`;
  throw badOption('framework', cause, `Choose the same for both. The library's is set in its ${CONFIG_FILE}.`);
}

function projectsOf(
  workspace: Workspace,
  projectNames: ReadonlySet<string>,
  options: PresetOptions,
): Omit<Layout, 'framework'> {
  const { appName = 'web' } = options;
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(appName)) {
    const remedy = 'Give lower-case words with dashes between them, such as back-office.';
    throw badOption('appName', `${JSON.stringify(appName)} is not a name for an application.`, remedy);
  }
  const featureName = `${appName}-feature-overview`;
  const app = { name: appName, root: `apps/${appName}` };
  const importPath = posix.join(workspace.scope() ?? '', featureName);
  const feature = { name: featureName, root: `libs/${featureName}`, importPath };
  for (const { name, root } of [app, feature]) {
    if (!projectNames.has(name) && workspace.files.list(root).length === 0) continue;
    const remedy = `Choose another name. To give an application a data layer: nx g repository --app=${appName}`;
    throw badOption('appName', `${projectNames.has(name) ? `The project ${name}` : root} exists already.`, remedy);
  }
  return { app, feature };
}

function finishNewWorkspace(tree: Tree, app: string): void {
  const files = treeFiles(tree);
  new JsonFile(files, 'nx.json').set(['defaultProject'], app);
  // create-nx-workspace lists a preset among what runs in production.
  const { dependencies } = new JsonFile<{ dependencies?: Record<string, string> }>(files, 'package.json').value;
  const version = dependencies?.[PACKAGE];
  if (version === undefined) return;
  removeDependenciesFromPackageJson(tree, [PACKAGE], []);
  addDependenciesToPackageJson(tree, {}, { [PACKAGE]: version });
}

function nextSteps({ app }: Layout, library: Library, checkTarget: string): string[] {
  return [
    'Next:',
    `  See the page, on mocks: nx serve ${app.name}`,
    '  Run every test: nx run-many -t test',
    `  Check the library against its schemas: nx run ${library.name}:${checkTarget}`,
    `  Set base URLs and credentials in ${app.root}/src/app/data-options.ts`,
    `  Read what can be called in ${library.root}/API.gen.md`,
  ];
}
