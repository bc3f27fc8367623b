import type { ExecutorContext } from '@nx/devkit';
import { Disk } from '../base/disk.js';
import { commandLineFor, type Target } from '../sync/index.js';
import { checkBuilders } from './inference/builders.js';
import { EXECUTORS } from './inference/project.js';

/** The library that an executor runs for. Messages name the project's own targets, whatever they are called. */
export function targetOf({ root, projectName = '', projectsConfigurations }: ExecutorContext): Target {
  const { root: library = '.', targets = {} } = projectsConfigurations.projects[projectName] ?? {};
  const files = new Disk(root);
  checkBuilders(files, library, projectsConfigurations.projects);
  const commandOf = (executor: string): string | undefined => {
    const name = Object.keys(targets).find((each) => targets[each]?.executor === executor);
    return name && `nx run ${projectName}:${name}`;
  };
  const withoutNx = commandLineFor(library);
  const commands = {
    sync: commandOf(EXECUTORS.sync) ?? withoutNx.sync,
    pull: commandOf(EXECUTORS.pull) ?? withoutNx.pull,
    accept: commandOf(EXECUTORS.accept) ?? withoutNx.accept,
  };
  const projects = Object.entries(projectsConfigurations.projects).map(([name, each]) => [each.root, name] as const);
  return { files, library, commands, projects: new Map(projects) };
}
