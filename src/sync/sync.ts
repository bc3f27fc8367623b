import { join } from 'node:path';
import { applyPlan, isStillValid } from './apply.js';
import { runSyncOrCheck, type Target } from './commands.js';
import { undeclaredPackageNotices } from './packages/undeclared.js';
import { planSync } from './plan-sync.js';
import { isInSync } from './plan.js';
import type { ExitCode, Reporter } from './report/report.js';
import { counted } from './report/wording.js';
import { removeStaleAliases } from './stale-aliases.js';
import { withWriteLock } from './write-lock.js';

export interface SyncOptions {
  force?: boolean;
  reporter?: Reporter;
}

export function runSync(target: Target, { force, reporter }: SyncOptions = {}): Promise<ExitCode> {
  const { files, library } = target;
  return runSyncOrCheck('sync', target, reporter, async (report, { progress }) => {
    // Planning is slow, so it runs outside the write lock, and is repeated if the library has changed meanwhile.
    for (;;) {
      const plan = await planSync(files, library, { force, progress });
      report.plan = plan;
      if (isInSync(plan) && !plan.nextLock && plan.leftovers.length === 0) break;
      progress(`Writing ${counted(plan.changes.length, 'file')}`);
      const notices = await withWriteLock(join(files.root, library), () =>
        isStillValid(files, plan) ? applyPlan(files, plan) : undefined,
      );
      if (!notices) continue;
      report.notices = [...notices, ...undeclaredPackageNotices(files, plan)];
      break;
    }
    report.notices.push(...removeStaleAliases(files, [library]));
  });
}
