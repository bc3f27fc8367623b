import type { CreateDependenciesContext, DependencyType, ImplicitDependency } from '@nx/devkit';
import { posix } from 'node:path';
import { unlessBad } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { expandGlobs } from '../../base/glob.js';
import { compareText } from '../../base/order.js';
import { CONFIG_FILE, readConfig } from '../../config/parse-config.js';
import { buildersOf } from './builders.js';
import { ProjectImports } from './project-imports.js';
import { CachingDisk } from './caching-disk.js';

/** Importing the enum would load all of the devkit. */
const IMPLICIT = 'implicit' as DependencyType.implicit;

type Context = Pick<CreateDependenciesContext, 'projects' | 'fileMap' | 'workspaceRoot'>;

/** The edges from each data layer to the projects that build or hold its schemas. */
export function schemaDependencies(context: Context): ImplicitDependency[] {
  const { projects, fileMap, workspaceRoot } = context;
  const files = new CachingDisk(workspaceRoot);
  const imports = new ProjectImports(files, context);
  const libraries = Object.entries(fileMap.projectFileMap).flatMap(([project, own]) =>
    own
      .filter(({ file }) => file === CONFIG_FILE || file.endsWith(`/${CONFIG_FILE}`))
      .map(({ file }) => ({ project, folder: posix.dirname(file) })),
  );
  // Which edge of a cycle is left out must not depend on the order of Nx's map.
  libraries.sort((a, b) => compareText(a.folder, b.folder));

  const edges: ImplicitDependency[] = [];
  const targetsOf = (source: string): string[] =>
    edges.filter((edge) => edge.source === source).map(({ target }) => target);
  const add = (source: string, target: string): void => {
    if (source !== target && !targetsOf(source).includes(target)) edges.push({ source, target, type: IMPLICIT });
  };
  const reaches = (start: string, goal: string): boolean => {
    const reached = new Set([start]);
    // The set grows during the loop.
    for (const project of reached) {
      if (project === goal) return true;
      for (const next of [...targetsOf(project), ...imports.dependenciesOf(project)]) reached.add(next);
    }
    return false;
  };

  for (const { project, folder } of libraries)
    for (const builder of buildersOf(files, folder))
      if (Object.hasOwn(projects, builder.project)) add(project, builder.project);
  for (const { project, folder } of libraries) {
    for (const schema of plainSchemasOf(files, folder)) {
      const owner = imports.ownerOf(schema);
      // A project at the root holds every file that no other does, and any of them would then affect the library.
      if (owner === undefined || owner === project || projects[owner]?.root === '.') continue;
      const isCommitted = fileMap.projectFileMap[owner]?.some(({ file }) => file === schema);
      if (isCommitted && !reaches(owner, project)) add(project, owner);
    }
  }
  return edges;
}

/** The schema files that no target builds. */
function plainSchemasOf(files: FileSystem, library: string): string[] {
  const sourcesOf = (): string[] =>
    readConfig(files, library).sources.flatMap(({ schema, builtBy }) =>
      builtBy === undefined ? expandGlobs(files, schema) : [],
    );
  return unlessBad(sourcesOf) ?? [];
}
