import { formatDiagnostic } from '../../base/diagnostic.js';
import { isInSync, type Plan } from '../plan.js';
import { changeListOf } from './changes/change-list.js';
import { changeTables } from './changes/markdown.js';
import { code, escaped, fenced, folded, MAX_ROWS, row, sections, table } from './markdown-syntax.js';
import type { Report } from './report.js';
import { shortDiffs } from './short-diff.js';
import { atMost, byUrgency, orphanNotices, reasonOf, summaryOf, warningLines } from './wording.js';

export async function markdownReport(report: Report): Promise<string[]> {
  const { plan, errors, notices } = report;
  const remarks = [...warningLines(plan?.warnings ?? []), ...(plan ? orphanNotices(plan) : []), ...notices];
  return [
    ...sections([`### ${escaped(summaryOf({ ...report, seconds: 0 }))}`], fenced('text', errors.map(formatDiagnostic))),
    ...changeTables(plan && changeListOf(plan, report.refused)),
    ...sections(
      plan ? await fileTable(plan) : [],
      remarks.map((remark) => `- ${escaped(remark)}`),
    ),
  ];
}

async function fileTable(plan: Plan): Promise<string[]> {
  if (isInSync(plan)) return [];
  const changes = byUrgency(plan);
  const rows = atMost(
    MAX_ROWS,
    changes,
    (change) => row(code(change.path), reasonOf(change)),
    (count) => row(`and ${count} more`, ''),
  );
  const diff = [...(await shortDiffs(changes))].flatMap(([path, lines]) => [`--- ${path}`, ...lines]);
  const details = folded('Diff', fenced('diff', diff));
  return [...table(['File', 'Why'], rows), ...(details.length > 0 ? ['', ...details] : [])];
}
