import { posix } from 'node:path';
import type { Diagnostic, Place } from '../../base/diagnostic.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { Plan } from '../plan.js';
import type { Report } from './report.js';
import {
  atMost,
  byMethod,
  byUrgency,
  mendingCommand,
  orphanNotices,
  reasonOf,
  summariseWarnings,
  summaryOf,
  whereEditBelongs,
} from './wording.js';

type Level = 'error' | 'warning' | 'notice';

/** GitHub shows few annotations for a step, and the rest only clutter its log. */
const MOST_ANNOTATIONS = 50;

/** Workflow commands, which GitHub Actions turns into annotations. */
export function githubReport(report: Report): string[] {
  const { plan, errors, notices } = report;
  const config = { file: posix.join(report.library, CONFIG_FILE) };
  const warnings = summariseWarnings(plan?.warnings ?? []).flatMap(({ shown }) => shown);
  return [
    ...errors.map((error) => diagnosticLine('error', error)),
    ...(plan && report.command === 'check' ? driftLines(plan, report) : []),
    ...(plan ? apiLines(plan, report, { file: plan.changedInputs[0] ?? config.file }) : []),
    ...warnings.map((warning) => diagnosticLine('warning', warning)),
    ...[...(plan ? orphanNotices(plan) : []), ...notices].map((notice) =>
      annotation('notice', config, 'nx-data-layer', notice),
    ),
    summaryOf(report),
  ];
}

function driftLines(plan: Plan, report: Report): string[] {
  return atMost(
    MOST_ANNOTATIONS,
    byUrgency(plan),
    (change) => {
      const advice = change.reason === 'hand-edited' ? ` ${whereEditBelongs(change.path)}` : '';
      const message = `${change.path}: ${reasonOf(change)}.${advice} Run: ${mendingCommand(report)}`;
      return annotation('error', { file: change.path }, 'Generated code is out of date', message);
    },
    (count) => `… and ${count} more files`,
  );
}

function apiLines(plan: Plan, { refusesBreaking }: Report, place: Place): string[] {
  return atMost(
    MOST_ANNOTATIONS,
    byMethod(plan.apiChanges),
    ([method, changes]) => {
      const lines = changes.map(({ breaking, message }) => `${breaking ? 'breaking' : 'safe'}: ${method}: ${message}`);
      if (!changes.some((change) => change.breaking))
        return annotation('notice', place, `${method} changed`, lines.join('\n'));
      return annotation(refusesBreaking ? 'error' : 'warning', place, `Breaking change in ${method}`, lines.join('\n'));
    },
    (count) => `… and ${count} more methods`,
  );
}

function diagnosticLine(level: Level, diagnostic: Diagnostic): string {
  return annotation(level, diagnostic, 'nx-data-layer', `${diagnostic.cause} ${diagnostic.remedy}`);
}

/** Escaped, so that no text from a schema can start a workflow command of its own. */
function annotation(level: Level, { file, line, column }: Place, title: string, message: string): string {
  const properties = Object.entries({ file, line, col: column, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  return `::${level} ${properties.join(',')}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
