import { posix } from 'node:path';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { Plan } from '../plan.js';
import { annotation, diagnosticLine, MAX_ANNOTATIONS } from './annotations.js';
import { changeListOf } from './changes/change-list.js';
import { changeAnnotations } from './changes/github.js';
import type { Report } from './report.js';
import {
  atMost,
  byUrgency,
  counted,
  fixCommand,
  orphanNotices,
  reasonOf,
  summariseWarnings,
  summaryOf,
  whereEditBelongs,
} from './wording.js';

/** Workflow commands, which GitHub Actions turns into annotations. */
export function githubReport(report: Report): string[] {
  const { plan, errors, notices } = report;
  const config = { file: posix.join(report.library, CONFIG_FILE) };
  const warnings = summariseWarnings(plan?.warnings ?? []).flatMap(({ shown }) => shown);
  return [
    ...errors.map((error) => diagnosticLine('error', error)),
    ...(plan && report.command === 'check' ? driftLines(plan, report) : []),
    ...(plan
      ? changeAnnotations(changeListOf(plan, report.refused), { file: plan.changedInputs[0] ?? config.file })
      : []),
    ...warnings.map((warning) => diagnosticLine('warning', warning)),
    ...[...(plan ? orphanNotices(plan) : []), ...notices].map((notice) =>
      annotation('notice', config, 'nx-data-layer', notice),
    ),
    summaryOf(report),
  ];
}

function driftLines(plan: Plan, report: Report): string[] {
  return atMost(
    MAX_ANNOTATIONS,
    byUrgency(plan),
    (change) => {
      const advice = change.reason === 'hand-edited' ? ` ${whereEditBelongs(change.path)}` : '';
      const message = `${change.path}: ${reasonOf(change)}.${advice} Run: ${fixCommand(report)}`;
      return annotation('error', { file: change.path }, 'Generated code is out of date', message);
    },
    (count) => `… and ${counted(count, 'more file')}`,
  );
}
