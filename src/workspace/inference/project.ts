import type { CreateNodesResult, TargetConfiguration } from '@nx/devkit';
import { basename, join, posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import { manifestAt } from '../../base/manifest.js';
import { BUILT_SYNC_GENERATOR, type PluginOptions } from '../plugin-options.js';
import { buildersOf } from './builders.js';
import { cachingOfChecks } from './caching.js';
import { CachingDisk } from './caching-disk.js';

export const EXECUTORS = {
  sync: 'nx-data-layer:sync',
  check: 'nx-data-layer:sync-check',
  pull: 'nx-data-layer:pull',
  usage: 'nx-data-layer:usage',
  accept: 'nx-data-layer:accept',
};

/** `nx sync` runs the sync generators of every target, and a task only those of its own. So no task waits for this one. */
const BUILT_SYNC_TARGET: TargetConfiguration = {
  ...target('nx:noop', 'Lets nx sync cover this library. There is no need to run it.'),
  syncGenerators: [BUILT_SYNC_GENERATOR],
};

/** Gives the project that each of the libraries is, with its targets. */
export function projectInferrer(
  workspaceRoot: string,
  libraries: readonly string[],
  options: PluginOptions,
): (library: string) => CreateNodesResult['projects'] {
  const files = new CachingDisk(workspaceRoot);
  const cachingOf = cachingOfChecks(files);
  return (library) => {
    const hasName = isProject(files, library);
    if (!getsTargets(files, library)) return {};
    const builders = buildersOf(files, library);
    const dependsOn = builders.map(({ project, target: name }) => ({ projects: [project], target: name }));
    const afterBuilders = builders.length > 0 ? { dependsOn } : {};
    const targets = {
      [options.codegenTargetName]: {
        ...target(EXECUTORS.sync, 'Brings the generated code in line with its schemas.'),
        ...afterBuilders,
      },
      [options.syncCheckTargetName]: {
        ...target(EXECUTORS.check, 'Fails where the generated code has drifted from its schemas.'),
        ...cachingOf(library, builders),
        ...afterBuilders,
        outputs: [],
      },
      [options.pullSchemaTargetName]: target(EXECUTORS.pull, 'Updates the snapshots of remote schemas.'),
      [options.usageTargetName]: { ...target(EXECUTORS.usage, 'Lists who calls each method.'), ...afterBuilders },
      [options.acceptTargetName]: {
        ...target(EXECUTORS.accept, 'Records the current breaking changes as intended.'),
        ...afterBuilders,
      },
      ...(builders.length > 0 && { 'sync-built': BUILT_SYNC_TARGET }),
    };
    return { [library]: hasName ? { targets } : { name: nameFor(files, library, libraries), targets } };
  };
}

/** A project inside another would take that one's files away from it. `nx sync` still covers the library. */
export function getsTargets(files: FileSystem, library: string): boolean {
  return isProject(files, library) || !liesInProject(files, library);
}

function target(executor: string, description: string): TargetConfiguration {
  return { executor, cache: false, metadata: { description } };
}

function isProject(files: FileSystem, folder: string): boolean {
  const path = (name: string): string => posix.join(folder, name);
  return files.kindOf(path('project.json')) === 'file' || 'name' in manifestAt(files, path('package.json'));
}

function liesInProject(files: FileSystem, folder: string): boolean {
  const parent = posix.dirname(folder);
  return parent !== '.' && (isProject(files, parent) || liesInProject(files, parent));
}

function nameFor({ root }: FileSystem, library: string, libraries: readonly string[]): string {
  const name = basename(join(root, library));
  const isShared = libraries.some((other) => other !== library && posix.basename(other) === name);
  return isShared ? library.replaceAll('/', '-') : name;
}
