import { InputError } from '../../base/diagnostic.js';
import { isWithin, relativeTo } from '../../base/file-system.js';
import { describesExports } from '../../usage/index.js';
import type { Target } from '../commands.js';
import { CommitFiles } from '../git/commit-files.js';
import { earlierFolder } from '../git/earlier-folder.js';
import { planSync } from '../plan-sync.js';
import type { Plan } from '../plan.js';
import type { Progress } from '../progress.js';
import { Acceptances } from './acceptances.js';
import { withCallers } from './callers.js';
import type { ReviewedChange } from './reviewed-change.js';

/** A plan's API changes, each with its callers and whether it has been accepted. */
export async function reviewChanges(target: Target, plan: Plan, progress: Progress): Promise<ReviewedChange[]> {
  if (plan.base === undefined) return withCallers(plan.apiChanges, target, plan, { progress });
  const commit = new CommitFiles(target.files.root, plan.base);
  const acceptances = new Acceptances(target.files, plan, commit);
  // Only a breaking change takes a hook or a document away.
  const hasBreaking = plan.apiChanges.some(({ breaking }) => breaking);
  const folder = hasBreaking ? earlierFolder(commit, target.files, plan.library) : undefined;
  const earlier = folder ? ((await generatedAt(commit, folder)) ?? 'unknown') : [];
  return withCallers(plan.apiChanges, target, plan, { earlier, progress }).map((change) => ({
    ...change,
    accepted: acceptances.covers(change),
  }));
}

/**
 * The files that named the hooks and documents of a commit. Where they were not committed they are generated, and
 * undefined where the schemas were not committed either.
 */
async function generatedAt(commit: CommitFiles, folder: string): Promise<[string, string][] | undefined> {
  const isWanted = (path: string): boolean => isWithin(folder, path) && describesExports(relativeTo(folder, path));
  const committed = [...commit.paths].filter(isWanted);
  if (committed.length > 0) return committed.map((path) => [relativeTo(folder, path), String(commit.read(path))]);
  try {
    const { changes } = await planSync(commit, folder, { skipFormat: true });
    return changes
      .filter(({ path }) => isWanted(path))
      .map(({ path, after = '' }) => [relativeTo(folder, path), after]);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
