import { posix } from 'node:path';
import { type Diagnostic, formatDiagnostic, type Warning } from '../base/diagnostic.js';
import { CONFIG_FILE } from '../config/parse-config.js';
import { annotation, diagnosticLine, MAX_ANNOTATIONS } from '../sync/report/annotations.js';
import { jsonLine, plainDiagnostic } from '../sync/report/json.js';
import { code, escaped, fenced, MAX_ROWS, row, sections, table } from '../sync/report/markdown-syntax.js';
import type { ExitCode, Reporter } from '../sync/report/report.js';
import { atMost, counted, libraryName, warningLines } from '../sync/report/wording.js';
import type { Finding } from './findings.js';

export interface SourceFinding extends Finding {
  source: string;
  /** Whether an overlay can make the schema fit. */
  correctable: boolean;
}

/** The outcome for one library. */
export interface VerifyReport {
  library: string;
  exitCode: ExitCode;
  /** The number of entries in the HAR file, and of those that are calls of this library's operations. */
  entries: number;
  matched: number;
  findings: SourceFinding[];
  /** The overlays that were written. */
  written: string[];
  errors: readonly Diagnostic[];
  warnings: Warning[];
  notices: string[];
  syncCommand: string;
}

export const VERIFY_REPORTERS: Record<Reporter, (report: VerifyReport) => string[]> = {
  text: textReport,
  json: jsonReport,
  github: githubReport,
  markdown: markdownReport,
};

/** Errors are left out: they go to the error stream. */
function textReport(report: VerifyReport): string[] {
  const byReply = Map.groupBy(report.findings, ({ source, operation, status }) => `${source}: ${operation} ${status}`);
  const lines = [...byReply].flatMap(([reply, findings]) => [
    reply,
    ...findings.map((each) => `  ${sentenceOf(each)}`),
  ]);
  return [...lines, ...remarksOf(report), summaryOf(report)];
}

function jsonReport(report: VerifyReport): string[] {
  const { library, exitCode, entries, matched, written, errors, notices } = report;
  const findings = report.findings.map(({ operation, status, path, message, count, source, kind }) => {
    return { operation, status, path, message, count, source, kind };
  });
  const warnings = report.warnings.map(plainDiagnostic);
  return jsonLine('verify', { library, exitCode, entries, matched, findings, written, errors, warnings, notices });
}

function githubReport(report: VerifyReport): string[] {
  const config = { file: posix.join(report.library, CONFIG_FILE) };
  const findingLine = (finding: SourceFinding): string => {
    const level = finding.correctable && report.written.length > 0 ? 'notice' : 'error';
    return annotation(
      level,
      finding.place,
      `${finding.operation} ${finding.status} differs from the schema`,
      sentenceOf(finding),
    );
  };
  return [
    ...report.errors.map((error) => diagnosticLine('error', error)),
    ...atMost(MAX_ANNOTATIONS, report.findings, findingLine, (count) => `… and ${count} more differences`),
    ...report.warnings.map((warning) => diagnosticLine('warning', warning)),
    ...report.notices.map((notice) => annotation('notice', config, 'nx-data-layer', notice)),
    summaryOf(report),
  ];
}

function markdownReport(report: VerifyReport): string[] {
  const rows = atMost(
    MAX_ROWS,
    report.findings,
    ({ operation, status, path, message, count }) =>
      row(code(operation), `${status}`, path && code(path), escaped(message), `${count}`),
    (count) => row('', '', '', `and ${count} more`, ''),
  );
  return sections(
    [`### ${escaped(summaryOf(report))}`],
    fenced('text', report.errors.map(formatDiagnostic)),
    rows.length > 0 ? table(['Operation', 'Status', 'Path', 'Difference', 'Replies'], rows) : [],
    remarksOf(report).map((remark) => `- ${escaped(remark)}`),
  );
}

function sentenceOf({ path, message, count }: Finding): string {
  return `${path && `${path}: `}${message} (${replies(count)})`;
}

function remarksOf({ warnings, notices }: VerifyReport): string[] {
  return [...warningLines(warnings), ...notices];
}

function summaryOf({ library, errors, findings, matched, written, syncCommand }: VerifyReport): string {
  const name = libraryName(library);
  if (errors.length > 0) return `${name} was not verified: ${counted(errors.length, 'error')}.`;
  if (matched === 0) return `${name} has no calls in this file.`;
  if (findings.length === 0) return `${name}: no differences in ${replies(matched)}.`;
  const found = `${name}: ${counted(findings.length, 'difference')} in ${replies(matched)}.`;
  const left = findings.filter(({ correctable }) => !correctable).length;
  const rest = left > 0 ? ` No overlay can correct ${left} of them.` : '';
  if (written.length > 0) return `${found}${rest} Wrote ${written.join(', ')}. To update the code, run: ${syncCommand}`;
  return `${found}${rest}${left < findings.length ? ' To correct the spec with an overlay, add --write.' : ''}`;
}

function replies(count: number): string {
  return `${count} ${count === 1 ? 'reply' : 'replies'}`;
}
