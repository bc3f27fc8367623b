import { handEditsOf, isInSync, type FileChange, type Plan } from '../plan.js';
import { changeListOf } from './changes/change-list.js';
import { changeLines } from './changes/text.js';
import type { Report } from './report.js';
import { shortDiffs } from './short-diff.js';
import {
  atMost,
  byUrgency,
  counted,
  orphanNotices,
  reasonOf,
  summaryOf,
  warningLines,
  whereEditBelongs,
} from './wording.js';

const MAX_FILES = 40;
const MAX_INPUTS = 10;
const DONE: Record<FileChange['action'], string> = { create: 'created', update: 'updated', delete: 'deleted' };

/** Errors are left out: they go to the error stream. */
export async function textReport(report: Report): Promise<string[]> {
  const { plan, command, errors, notices } = report;
  if (!plan || errors.length > 0) return [summaryOf(report)];
  const files = command === 'check' ? await driftLines(plan) : writtenLines(plan);
  return [...files, ...describePlan(plan), ...notices, summaryOf(report)];
}

/** What a plan has to say besides its files: warnings, API changes and edited scaffolds that stay. */
export function describePlan(plan: Plan): string[] {
  return [...warningLines(plan.warnings), ...changeLines(changeListOf(plan)), ...orphanNotices(plan)];
}

function writtenLines(plan: Plan): string[] {
  // A first sync would list the whole library.
  if (plan.changes.filter((change) => change.action === 'create').length === plan.fileCount) return [];
  return atMost(MAX_FILES, plan.changes, ({ action, path }) => `${DONE[action]} ${path}`, moreFiles);
}

async function driftLines(plan: Plan): Promise<string[]> {
  if (isInSync(plan)) return [];
  const changes = byUrgency(plan);
  const diffs = await shortDiffs(changes);
  const linesOf = (change: FileChange): string[] => [
    `${change.path}: ${reasonOf(change)}${change.reason === 'hand-edited' ? `. ${whereEditBelongs(change.path)}` : ''}`,
    ...(diffs.get(change.path) ?? []).map((line) => `    ${line}`),
  ];
  return [
    ...atMost(MAX_INPUTS, plan.changedInputs, (path) => `Changed since the last sync: ${path}`, moreFiles),
    ...atMost(MAX_FILES, changes, linesOf, moreFiles),
    ...(handEditsOf(plan).length > 0 ? ['Move hand edits to where they belong first: --force discards them.'] : []),
  ];
}

function moreFiles(count: number): string {
  return `… and ${counted(count, 'more file')}`;
}
