import { globAsync, logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { formatDiagnostic, InputError, type Diagnostic } from '../base/diagnostic.js';
import { Disk } from '../base/disk.js';
import type { FileSystem } from '../base/file-system.js';
import { expandGlobs } from '../base/glob.js';
import { CONFIG_FILE } from '../config/parse-config.js';
import { describeChanges, isInSync, planWithProgress } from '../sync/index.js';
import { removeStaleAliases } from '../sync/stale-aliases.js';
import { forgetSyncResults, isOnDaemon } from './daemon.js';
import { type Builder, buildersOf } from './inference/builders.js';
import { hasIgnoredFiles } from './inference/caching.js';
import { mendMovedPaths } from './project/moved-paths.js';
import { moveIgnoredFiles } from './project/prettier-ignore.js';
import { applyToTree, treeFiles } from './tree-files.js';

export interface SyncResult {
  outOfSyncMessage: string;
  outOfSyncDetails: string[];
  callback: GeneratorCallback;
}

/** The folders of the workspace's data layers, sorted. */
export async function findLibraries(tree: Tree): Promise<string[]> {
  return (await globAsync(tree, [`**/${CONFIG_FILE}`])).map((file) => posix.dirname(file)).sort();
}

/** Brings every data layer in sync. One that cannot be does not hold up the others, and still fails the run. */
export async function syncLibraries(tree: Tree): Promise<SyncResult> {
  const libraries = await findLibraries(tree);
  // A tree that nobody has written to is the disk, which is quicker to read directly.
  const files = tree.listChanges().length === 0 ? new Disk(tree.root) : treeFiles(tree);
  const stale: string[] = [];
  const synced: string[] = [];
  const details = [...mendMovedPaths(treeFiles(tree), libraries), ...moveIgnoredFiles(treeFiles(tree), libraries)];
  const faults: Diagnostic[] = [];
  for (const library of libraries) {
    const unbuilt = mayPrecedeTasks() ? unbuiltSchemaOf(files, library) : undefined;
    if (unbuilt) {
      logger.warn(
        `${library} is not synced, since its schema has not been built. Run: nx run ${unbuilt.source.builtBy}`,
      );
      continue;
    }
    try {
      const plan = await planWithProgress(files, library);
      if (!isInSync(plan)) {
        const notices = applyToTree(tree, plan);
        stale.push(library);
        details.push(...describeChanges(plan), ...notices);
      }
      synced.push(library);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.diagnostics);
    }
  }
  details.push(...removeStaleAliases(treeFiles(tree), synced));

  const unwatched = isOnDaemon() ? libraries.find((library) => hasIgnoredFiles(files, library)) : undefined;
  if (unwatched !== undefined && !forgetSyncResults(tree.root)) {
    const cause = 'The Nx daemon cannot see a change to a file that git ignores, and this library depends on one.';
    faults.push({
      file: posix.join(unwatched, CONFIG_FILE),
      cause,
      remedy: 'Set NX_DAEMON=false, or commit the file.',
    });
  }

  const callback = (): void => {
    if (faults.length > 0) throw new InputError(...faults);
  };
  // Nx passes over a result without changes, callback and all.
  if (details.length === 0) callback();
  return {
    outOfSyncMessage:
      stale.length > 0
        ? `The generated code is out of date in ${stale.join(', ')}.`
        : 'The import paths of a data layer are out of date.',
    outOfSyncDetails: [...faults.map(formatDiagnostic), ...details],
    callback,
  };
}

/** Nx also syncs before a build, which may be the one that writes a schema. The daemon does not say why it asks. */
function mayPrecedeTasks(): boolean {
  return isOnDaemon() || !process.argv.some((argument) => /^(sync|sync:check|g|generate)$/.test(argument));
}

function unbuiltSchemaOf(files: FileSystem, library: string): Builder | undefined {
  return buildersOf(files, library).find(({ source }) => expandGlobs(files, source.schema).length === 0);
}
