import { posix } from 'node:path';
import { formatDiagnostic } from '../../base/diagnostic.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { ReviewedChange } from '../review/reviewed-change.js';
import { diagnosticLine } from './annotations.js';
import type { ChangeList } from './changes/change-list.js';
import { changeAnnotations } from './changes/github.js';
import { changeTables } from './changes/markdown.js';
import { changeLines } from './changes/text.js';
import { jsonLine } from './json.js';
import { escaped, fenced, sections } from './markdown-syntax.js';
import type { Outcome, Reporters } from './run-reported.js';
import { counted, libraryName } from './wording.js';

export interface AcceptReport extends Outcome {
  base?: string;
  /** Where the accepted changes are recorded. */
  file?: string;
  /** All that are accepted now. */
  changes: ReviewedChange[];
  /** How many entries the file has gained, and how many it has lost. */
  added: number;
  dropped: number;
}

export const ACCEPT_REPORTERS: Reporters<AcceptReport> = {
  text: (report) => [...changeLines(listOf(report)), summaryOf(report)],
  json: (report) => jsonLine('accept', report),
  github: (report) => [
    ...report.errors.map((error) => diagnosticLine('error', error)),
    ...changeAnnotations(listOf(report), { file: report.file ?? posix.join(report.library, CONFIG_FILE) }),
    summaryOf(report),
  ],
  markdown: (report) => [
    ...sections([`### ${escaped(summaryOf(report))}`], fenced('text', report.errors.map(formatDiagnostic))),
    ...changeTables(listOf(report)),
  ],
};

function listOf({ base, changes, errors }: AcceptReport): ChangeList | undefined {
  return changes.length > 0 && errors.length === 0
    ? { period: `since ${base}`, changes, refused: new Set() }
    : undefined;
}

function summaryOf({ library, base, errors, changes, file, added, dropped }: AcceptReport): string {
  const name = libraryName(library);
  if (errors.length > 0) return `${name} has had nothing accepted: ${counted(errors.length, 'error')}.`;
  if (changes.length === 0)
    return `${name} has no breaking change since ${base}.${dropped > 0 ? ` ${file} is removed.` : ''}`;
  const counts = `${counted(changes.length, 'accepted change')}: ${added} new, ${dropped} dropped`;
  return `${name} has ${counts}. Commit ${file}.`;
}
