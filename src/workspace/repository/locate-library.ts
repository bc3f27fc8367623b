import type { ProjectConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import { folderInWorkspace, isWithin } from '../../base/file-system.js';
import { choices } from '../../base/suggest.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import { badOption } from '../bad-input.js';
import { BFF_TAG } from '../project/tags.js';
import type { Workspace } from '../workspace.js';
import type { RepositoryOptions } from './options.js';

const DEFAULT_DIRECTORY = 'libs/data-layer';

export interface Location {
  root: string;
  name: string;
  /** Whether Nx knows the folder as a project already. */
  isProject: boolean;
}

type Projects = ReadonlyMap<string, ProjectConfiguration>;

/** The library that the options mean. It need not exist yet. */
export function locateLibrary(workspace: Workspace, projects: Projects, options: RepositoryOptions): Location {
  const hasConfig = (folder: string): boolean => workspace.has(posix.join(folder, CONFIG_FILE));
  const dataLayers = new Map(
    [...projects]
      .filter(([name, { root, tags }]) => hasConfig(root) && (name === options.project || !tags?.includes(BFF_TAG)))
      .map(([name, { root }]) => [name, root]),
  );
  const root = chosenRoot(workspace, dataLayers, options);

  const [name] = [...projects].find(([, project]) => project.root === root) ?? [];
  const isTaken = name !== undefined || workspace.has(posix.join(root, 'src/index.ts'));
  if (isTaken && !hasConfig(root)) {
    const remedy = 'Give --directory a folder of its own, or name a data layer with --project.';
    throw badOption('directory', `${root} holds a project that is no data layer.`, remedy);
  }
  if (name !== undefined) return { root, name, isProject: true };
  const shortName = posix.basename(root);
  return { root, name: projects.has(shortName) ? root.replaceAll('/', '-') : shortName, isProject: false };
}

/** @param dataLayers Their folders by name. */
function chosenRoot(workspace: Workspace, dataLayers: Map<string, string>, options: RepositoryOptions): string {
  const { project, schema, from } = options;
  const directory = options.directory === undefined ? undefined : folderOf(workspace, options.directory);
  if (project !== undefined) {
    const root = dataLayers.get(project);
    if (root === undefined) {
      const remedy = `${choices(project, 'The data layers', dataLayers.keys())} Use --directory to create one.`;
      throw badOption('project', `There is no data layer named ${JSON.stringify(project)}.`, remedy);
    }
    if (directory === undefined || directory === root) return root;
    throw badOption('directory', `The project ${project} is in ${root}.`, 'Give either --project or --directory.');
  }
  if (directory !== undefined) return directory;
  if (workspace.has(posix.join(DEFAULT_DIRECTORY, CONFIG_FILE))) return DEFAULT_DIRECTORY;

  // The default library may have been moved. And without a schema, only one that exists can be meant.
  const only = !schema && !from && dataLayers.size === 1 ? [...dataLayers.values()][0] : undefined;
  return dataLayers.get(posix.basename(DEFAULT_DIRECTORY)) ?? only ?? DEFAULT_DIRECTORY;
}

function folderOf(workspace: Workspace, directory: string): string {
  const folder = folderInWorkspace(workspace.files.root, directory);
  const remedy = `Name a folder inside the workspace, such as ${DEFAULT_DIRECTORY}.`;
  if (workspace.has(folder)) throw badOption('directory', `${JSON.stringify(directory)} is a file.`, remedy);
  if (!isWithin('.', folder) || (folder === '.' && !workspace.has(CONFIG_FILE))) {
    throw badOption('directory', `${JSON.stringify(directory)} is not inside the workspace.`, remedy);
  }
  return folder;
}
