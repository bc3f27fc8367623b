import { globAsync, type GeneratorCallback, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { formatDiagnostic, InputError, type Diagnostic } from '../base/diagnostic.js';
import { Disk } from '../base/disk.js';
import type { FileSystem } from '../base/file-system.js';
import { CONFIG_FILE } from '../config/parse-config.js';
import { describeChanges, isInSync, planWithProgress } from '../sync/index.js';
import { removeStaleAliases } from '../sync/stale-aliases.js';
import { forgetSyncResults, isOnDaemon } from './daemon.js';
import { buildersOf } from './inference/builders.js';
import { hasIgnoredFiles } from './inference/caching.js';
import { getsTargets } from './inference/project.js';
import { TASKS_VARIABLE } from './plugin-options.js';
import { fixMovedPaths } from './project/moved-paths.js';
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

/** Brings every data layer in sync, but for those that `syncBuiltLibraries` takes. */
export async function syncLibraries(tree: Tree): Promise<SyncResult> {
  const all = await findLibraries(tree);
  const libraries = all.filter((library) => !isLeftOutBeforeTasks(new Disk(tree.root), library));
  return syncEach(tree, libraries, [...fixMovedPaths(treeFiles(tree), all), ...moveIgnoredFiles(treeFiles(tree), all)]);
}

export async function syncBuiltLibraries(tree: Tree): Promise<SyncResult> {
  const all = await findLibraries(tree);
  const libraries = all.filter((library) => isLeftOutBeforeTasks(new Disk(tree.root), library));
  return syncEach(tree, libraries);
}

/** A library that cannot be synced does not hold up the others, and still fails the run. */
async function syncEach(tree: Tree, libraries: string[], moveDetails: string[] = []): Promise<SyncResult> {
  // A tree that nobody has written to is the disk, which is quicker to read directly.
  const files = tree.listChanges().length === 0 ? new Disk(tree.root) : treeFiles(tree);
  const stale: string[] = [];
  const synced: string[] = [];
  const details = [...moveDetails];
  const faults: Diagnostic[] = [];
  for (const library of libraries) {
    try {
      const plan = await planWithProgress(files, library);
      if (!isInSync(plan)) {
        const notices = applyToTree(tree, plan);
        stale.push(library);
        details.push(...describeChanges(plan), ...notices);
      } else if (moveDetails.length > 0) {
        // `nx g move` has formatted the files. Unless the lock learns of that, their next change is taken for a conflict.
        applyToTree(tree, plan);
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
  // Nx skips a result without changes, callback and all.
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

/**
 * Nx also syncs before a build, and stops at a stale library. That build may be the one that `codegen` needs first
 * to make the library fresh. The daemon does not say why it asks.
 */
function isLeftOutBeforeTasks(files: FileSystem, library: string): boolean {
  const mayPrecedeTasks = isOnDaemon() || process.env[TASKS_VARIABLE] === 'true';
  return mayPrecedeTasks && buildersOf(files, library).length > 0 && getsTargets(files, library);
}
