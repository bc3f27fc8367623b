import type { ProjectConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import { folderInWorkspace, isWithin } from '../../base/file-system.js';
import type { Config } from '../../config/config.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import { kebabCase } from '../../model/names.js';
import { badOption } from '../bad-input.js';
import type { Library } from '../project/library.js';
import { BFF_TAG } from '../project/tags.js';
import { Workspace } from '../workspace.js';
import type { BffOptions } from './options.js';

export interface Bff extends Library {
  isNew: boolean;
}

/** The BFF that the options mean. It need not exist yet. */
export function locateBff(
  workspace: Workspace,
  projects: ReadonlyMap<string, ProjectConfiguration>,
  app: Config,
  options: BffOptions,
): Bff {
  const name = kebabCase(options.name);
  const project = projects.get(name);
  const root = project?.root ?? folderInWorkspace(workspace.files.root, options.directory ?? `apps/${name}`);
  if (project && !(project.tags?.includes(BFF_TAG) && workspace.has(posix.join(root, CONFIG_FILE))))
    throw badOption('name', `The project ${name} is no BFF.`, 'Choose another name.');
  if (!project && app.sources.some((source) => kebabCase(source.name) === name))
    throw badOption('name', `The data layer has a source named ${name} already.`, 'Choose another name.');
  if (!project && (root === '.' || !isWithin('.', root) || workspace.files.list(root).length > 0))
    throw badOption('directory', `${root} is no empty folder inside the workspace.`, 'Give --directory a new one.');
  return {
    root,
    name,
    isNew: !project,
    importPath: posix.join(workspace.scope() ?? '', name),
    framework: 'none',
    // Its build must not need the plugin.
    runtime: 'copy',
    testRunner: app.testRunner === 'none' ? workspace.testRunner() : app.testRunner,
    importExtension: workspace.resolvesAsNode() ? 'js' : 'none',
  };
}
