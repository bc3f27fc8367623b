import { sortedEntries } from '../base/order.js';
import { commandsOf, type Target } from './commands.js';
import { planSync } from './plan-sync.js';
import { apiOf, isInSync } from './plan.js';
import type { ExitCode, Reporter } from './report/report.js';
import { runReported } from './report/run-reported.js';
import { USAGE_REPORTERS, type UsageReport } from './report/usage.js';
import { callersOf } from './review/callers.js';

export interface UsageOptions {
  reporter?: Reporter;
}

/** Lists who calls each method. Only bad input makes it fail. */
export function runUsage(target: Target, { reporter }: UsageOptions = {}): Promise<ExitCode> {
  const { files, library } = target;
  const report: UsageReport = { library, exitCode: 0, errors: [], methods: [], notices: [] };
  return runReported(report, USAGE_REPORTERS, { ...target, reporter }, async ({ progress }) => {
    const plan = await planSync(files, library, { progress, skipFormat: true });
    const callers = callersOf(target, plan, { progress });
    report.methods = sortedEntries(apiOf(plan).methods).map(([key, { deprecated = false }]) => {
      const [repository = '', method = ''] = key.split('.');
      return { repository, method, deprecated, usedBy: callers.get(key) ?? [] };
    });
    if (plan.apiChanges.length > 0 && !isInSync(plan))
      report.notices.push(`These are the methods that the library will have after: ${commandsOf(target).sync}`);
  });
}
