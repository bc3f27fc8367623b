import { logger, type Tree } from '@nx/devkit';
import { formatDiagnostic, InputError } from '../base/diagnostic.js';
import { LATEST_VERSION } from '../config/conventions.js';
import { readConfig } from '../config/parse-config.js';
import { describePlan, planWithProgress } from '../sync/index.js';
import { declareRuntime } from './linked-packages.js';
import { findLibraries } from './sync-libraries.js';
import { applyToTree, treeFiles } from './tree-files.js';
import { Workspace } from './workspace.js';

/**
 * Syncs each data layer under the version that it has, and gives what is left for the user to do. One that cannot be
 * synced must not stop the migrations of the whole workspace.
 */
export async function syncAfterUpdate(tree: Tree): Promise<string[]> {
  const files = treeFiles(tree);
  const nextSteps: string[] = [];
  const behind: string[] = [];
  for (const library of await findLibraries(tree)) {
    try {
      const { version, runtime } = readConfig(files, library);
      if (version < LATEST_VERSION) behind.push(library);
      // `nx migrate` updates only the root manifest, and new code must not meet an old runtime.
      if (runtime === 'package') declareRuntime(new Workspace(files), library);
      const plan = await planWithProgress(files, library);
      for (const line of [...applyToTree(tree, plan), ...describePlan(plan)]) logger.info(line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const faults = error.diagnostics.map(formatDiagnostic).join('\n');
      nextSteps.push(`${library} could not be synced. Fix this, then run nx sync:\n${faults}`);
    }
  }
  if (behind.length > 0) {
    nextSteps.push(
      `Version ${LATEST_VERSION} of data-layer.json has better names and types. To see what it changes in ` +
        `${behind.join(', ')}, run: nx g nx-data-layer:upgrade --dry-run`,
    );
  }
  return nextSteps;
}
