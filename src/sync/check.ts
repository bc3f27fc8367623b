import { runSyncOrCheck, type Target } from './commands.js';
import { planSync } from './plan-sync.js';
import { isInSync } from './plan.js';
import type { ExitCode, Reporter } from './report/report.js';
import { lockNotices } from './report/wording.js';
import { failingChanges, type GateOptions } from './review/reviewed-change.js';

export interface CheckOptions extends GateOptions {
  reporter?: Reporter;
  /** A git ref to report API changes against, instead of the last sync. */
  base?: string;
  /** Looks for the callers of breaking changes even without a base. */
  namesCallers?: boolean;
}

export function runCheck(
  target: Target,
  { reporter, base, namesCallers, ...gate }: CheckOptions = {},
): Promise<ExitCode> {
  return runSyncOrCheck('check', target, reporter, async (report, { progress }) => {
    const plan = await planSync(target.files, target.library, { base, progress });
    const needsCallers = base !== undefined || gate.onlyUsed;
    if (plan.apiChanges.some(({ breaking }) => needsCallers || (breaking && namesCallers))) {
      const { reviewChanges } = await import('./review/review-changes.js');
      plan.apiChanges = await reviewChanges(target, plan, progress);
    }
    report.plan = plan;
    report.notices = lockNotices(plan, report.commands.sync);
    report.refused = failingChanges(plan.apiChanges, gate);
    report.exitCode = isInSync(plan) && report.refused.length === 0 ? 0 : 1;
  });
}
