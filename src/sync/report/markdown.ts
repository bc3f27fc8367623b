import { formatDiagnostic } from '../../base/diagnostic.js';
import { isInSync, type Plan } from '../plan.js';
import type { Report } from './report.js';
import { shortDiffs } from './short-diff.js';
import {
  apiHeading,
  atMost,
  byMethod,
  byUrgency,
  methodOf,
  orphanNotices,
  reasonOf,
  summaryOf,
  warningLines,
} from './wording.js';

/** Keeps a report within the size of a pull-request comment. */
const MOST_ROWS = 100;

export async function markdownReport(report: Report): Promise<string[]> {
  const { plan, errors, notices } = report;
  const remarks = [...warningLines(plan?.warnings ?? []), ...(plan ? orphanNotices(plan) : []), ...notices];
  const sections = [
    [`### ${escaped(summaryOf({ ...report, seconds: 0 }))}`],
    fenced('text', errors.map(formatDiagnostic)),
    ...(plan ? [apiTable(plan), await fileTable(plan)] : []),
    remarks.map((remark) => `- ${escaped(remark)}`),
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines) => [...lines, '']);
}

function apiTable(plan: Plan): string[] {
  if (plan.apiChanges.length === 0) return plan.base === undefined ? [] : [escaped(apiHeading(plan))];
  const rows = atMost(
    MOST_ROWS,
    byMethod(plan.apiChanges).flatMap(([, changes]) => changes),
    (change) => row(change.breaking ? '**breaking**' : 'safe', code(methodOf(change)), escaped(change.message)),
    (count) => row('', '', `and ${count} more`),
  );
  return [escaped(apiHeading(plan)), '', row('Effect', 'Method', 'Change'), row('---', '---', '---'), ...rows];
}

async function fileTable(plan: Plan): Promise<string[]> {
  if (isInSync(plan)) return [];
  const changes = byUrgency(plan);
  const rows = atMost(
    MOST_ROWS,
    changes,
    (change) => row(code(change.path), reasonOf(change)),
    (count) => row(`and ${count} more`, ''),
  );
  const diff = [...(await shortDiffs(changes))].flatMap(([path, lines]) => [`--- ${path}`, ...lines]);
  const details =
    diff.length > 0 ? ['', '<details><summary>Diff</summary>', '', ...fenced('diff', diff), '', '</details>'] : [];
  return [row('File', 'Why'), row('---', '---'), ...rows, ...details];
}

function row(...cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}

function code(text: string): string {
  return /[`|\n]/.test(text) ? escaped(text) : `\`${text}\``;
}

/** Text from a schema must not become markup, or mention anyone. */
function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&]/g, '\\$&')
    .replaceAll('@', '@&#8203;')
    .replace(/\s*\n\s*/g, ' ');
}

function fenced(language: string, lines: string[]): string[] {
  const longestRun = (lines.join('\n').match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return lines.length > 0 ? [fence + language, ...lines, fence] : [];
}
