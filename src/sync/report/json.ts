import type { Diagnostic } from '../../base/diagnostic.js';
import { isInSync } from '../plan.js';
import type { Report } from './report.js';
import type { Outcome } from './run-reported.js';
import { shortDiffs } from './short-diff.js';
import { byUrgency, fixCommand, orphanNotices, summariseWarnings } from './wording.js';

export async function jsonReport(report: Report): Promise<string[]> {
  const { command, library, exitCode, plan, errors, notices } = report;
  const inSync = errors.length === 0 && plan !== undefined && (command === 'sync' || isInSync(plan));
  const diffs = await shortDiffs(plan && command === 'check' ? byUrgency(plan) : []);
  const json = {
    library,
    exitCode,
    inSync,
    fix: plan && !inSync ? fixCommand(report) : undefined,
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
    errors,
    warnings: summariseWarnings(plan?.warnings ?? []).map(({ kind, shown, more }) => ({
      kind,
      count: shown.length + more,
      examples: shown.map(plainDiagnostic),
    })),
    notices: [...(plan ? orphanNotices(plan) : []), ...notices],
  };
  return jsonLine(command, json);
}

/** One line, so that several libraries give JSON Lines. */
export function jsonLine<Content extends Outcome>(command: string, content: Content): string[] {
  return [JSON.stringify({ version: 1, command, ...content, errors: content.errors.map(plainDiagnostic) })];
}

export function plainDiagnostic({ file, line, column, pointer, cause, remedy }: Diagnostic): Diagnostic {
  return { file, line, column, pointer, cause, remedy };
}
