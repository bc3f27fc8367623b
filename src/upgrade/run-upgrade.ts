import { join } from 'node:path';
import { InputError } from '../base/diagnostic.js';
import { applyPlan, isStillValid } from '../sync/apply.js';
import type { Target } from '../sync/commands.js';
import { withWriteLock } from '../sync/write-lock.js';
import type { ExitCode, Reporter } from '../sync/report/report.js';
import { runReported } from '../sync/report/run-reported.js';
import { planUpgrade } from './plan-upgrade.js';
import { UPGRADE_REPORTERS, type UpgradeReport } from './report.js';
import { stagedFiles } from './staged-files.js';

export interface UpgradeOptions {
  'dry-run'?: boolean;
  reporter?: Reporter;
}

/** Moves a library to the latest version of `data-layer.json`, and syncs it. */
export function runUpgrade(
  target: Target,
  { 'dry-run': dryRun = false, reporter }: UpgradeOptions = {},
): Promise<ExitCode> {
  const { library } = target;
  // A dry run goes the whole way too, so that it meets whatever would stop the real one.
  const files = dryRun ? stagedFiles(target.files) : target.files;
  const report: UpgradeReport = { library, dryRun, exitCode: 0, errors: [] };
  return runReported(report, UPGRADE_REPORTERS, { ...target, reporter }, async ({ progress }) => {
    const upgrade = await planUpgrade(files, library, { progress });
    const notices = await withWriteLock(join(files.root, library), () => {
      if (!isStillValid(files, upgrade.plan)) {
        throw new InputError({
          file: library,
          cause: 'The library changed meanwhile.',
          remedy: 'Run the upgrade again.',
        });
      }
      // The plan goes first: where a hand edit stops it, the version stays as it is.
      const applied = applyPlan(files, upgrade.plan);
      if (upgrade.config) files.write(upgrade.config.path, upgrade.config.content);
      return applied;
    });
    report.upgrade = dryRun ? upgrade : { ...upgrade, notices: [...upgrade.notices, ...notices] };
  });
}
