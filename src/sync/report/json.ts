import type { Diagnostic } from '../../base/diagnostic.js';
import { isInSync } from '../plan.js';
import type { Report } from './report.js';
import { shortDiffs } from './short-diff.js';
import { byUrgency, mendingCommand, orphanNotices, summariseWarnings } from './wording.js';

/** One line, so that several libraries give JSON Lines. */
export async function jsonReport(report: Report): Promise<string[]> {
  const { command, library, exitCode, plan, errors, notices } = report;
  const inSync = errors.length === 0 && plan !== undefined && (command === 'sync' || isInSync(plan));
  const diffs = await shortDiffs(plan && command === 'check' ? byUrgency(plan) : []);
  const json = {
    version: 1,
    command,
    library,
    exitCode,
    inSync,
    mend: plan && !inSync ? mendingCommand(report) : undefined,
    files: (plan?.changes ?? []).map(({ path, action, reason }) => ({
      path,
      action,
      reason,
      diff: diffs.get(path)?.join('\n'),
    })),
    changedInputs: plan?.changedInputs ?? [],
    base: plan?.base,
    breaking: plan?.apiChanges.some((change) => change.breaking) ?? false,
    changes: plan?.apiChanges ?? [],
    errors: errors.map(plainDiagnostic),
    warnings: summariseWarnings(plan?.warnings ?? []).map(({ kind, shown, more }) => ({
      kind,
      count: shown.length + more,
      examples: shown.map(plainDiagnostic),
    })),
    notices: [...(plan ? orphanNotices(plan) : []), ...notices],
  };
  return [JSON.stringify(json)];
}

function plainDiagnostic({ file, line, column, pointer, cause, remedy }: Diagnostic): Diagnostic {
  return { file, line, column, pointer, cause, remedy };
}
