import type { ProjectConfiguration } from '@nx/devkit';
import { InputError, unlessBad } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { choices } from '../../base/suggest.js';
import type { SourceConfig } from '../../config/config.js';
import { readConfig } from '../../config/parse-config.js';

/** The Nx target that writes a source's schema, from its `builtBy`. */
export interface Builder {
  project: string;
  target: string;
  source: SourceConfig;
}

/** None where the config is bad, which the library's own targets report. */
export function buildersOf(files: FileSystem, library: string): Builder[] {
  return (unlessBad(() => readConfig(files, library))?.sources ?? []).flatMap((source) => {
    // The name of a target may have colons of its own.
    const [project = '', ...rest] = source.builtBy?.split(':') ?? [];
    return source.builtBy === undefined ? [] : [{ project, target: rest.join(':'), source }];
  });
}

/** Nx skips a dependency on a target that does not exist, so the schema would silently go stale. */
export function checkBuilders(
  files: FileSystem,
  library: string,
  projects: Record<string, ProjectConfiguration>,
): void {
  for (const { project, target, source } of buildersOf(files, library)) {
    const targets = Object.hasOwn(projects, project) ? Object.keys(projects[project]?.targets ?? {}) : undefined;
    if (targets?.includes(target)) continue;
    const error = new InputError({
      ...readConfig(files, library).placeOf('sources', source.name, 'builtBy'),
      cause: `${JSON.stringify(source.builtBy)} names no ${targets ? 'target' : 'project'} of this workspace.`,
      remedy: `Write it as "project:target". ${targets ? choices(target, 'Targets', targets) : choices(project, 'Projects', Object.keys(projects))}`,
    });
    // Nx prints the stack trace of what an executor throws, and bad input needs none.
    error.stack = '';
    throw error;
  }
}
