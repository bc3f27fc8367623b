import { posix } from 'node:path';
import { formatDiagnostic } from '../base/diagnostic.js';
import { LATEST_VERSION } from '../config/conventions.js';
import { CONFIG_FILE } from '../config/parse-config.js';
import { annotation, diagnosticLine } from '../sync/report/annotations.js';
import type { ChangeList } from '../sync/report/changes/change-list.js';
import { changeAnnotations } from '../sync/report/changes/github.js';
import { changeTables } from '../sync/report/changes/markdown.js';
import { changeLines } from '../sync/report/changes/text.js';
import { jsonLine } from '../sync/report/json.js';
import { code, escaped, fenced, MAX_ROWS, row, sections, table } from '../sync/report/markdown-syntax.js';
import type { Outcome, Reporters } from '../sync/report/run-reported.js';
import { atMost, counted, libraryName, orphanNotices, warningLines } from '../sync/report/wording.js';
import type { Pin } from './pins.js';
import type { Upgrade } from './plan-upgrade.js';

export interface UpgradeReport extends Outcome {
  dryRun: boolean;
  /** Absent where bad input stopped the run. */
  upgrade?: Upgrade;
}

const PINS_HEADING = `Names pinned under "rename" in ${CONFIG_FILE}. Each can be dropped, and its callers then take the new name`;

export const UPGRADE_REPORTERS: Reporters<UpgradeReport> = {
  text: upgradeLines,
  json: ({ upgrade, ...report }) => {
    const { from, pins = [], changes = [] } = upgrade ?? {};
    const files = upgrade?.plan.changes.map(({ path, action }) => ({ path, action })) ?? [];
    return jsonLine('upgrade', {
      ...report,
      from,
      to: LATEST_VERSION,
      pins,
      changes,
      files,
      notices: noticesIn(upgrade),
    });
  },
  github: (report) => {
    const place = { file: posix.join(report.library, CONFIG_FILE) };
    return [
      ...report.errors.map((error) => diagnosticLine('error', error)),
      ...changeAnnotations(changeListOf(report.upgrade), place),
      ...noticesIn(report.upgrade).map((notice) => annotation('notice', place, 'nx-data-layer', notice)),
      summaryOf(report),
    ];
  },
  markdown: (report) => [
    ...sections([`### ${escaped(summaryOf(report))}`], fenced('text', report.errors.map(formatDiagnostic))),
    ...changeTables(changeListOf(report.upgrade)),
    ...sections(
      pinTable(report.upgrade?.pins ?? []),
      noticesIn(report.upgrade).map((notice) => `- ${escaped(notice)}`),
    ),
  ],
};

export function upgradeLines(report: UpgradeReport): string[] {
  const { pins = [], plan } = report.upgrade ?? {};
  const pinLines = pins.map(
    ({ source, kind, key, name, otherwise }) =>
      `  ${kind.padEnd(6)}  ${source}: ${JSON.stringify(key)} keeps ${name}; without it: ${otherwise}`,
  );
  return [
    ...warningLines(plan?.warnings ?? []),
    ...(pins.length > 0 ? [`${PINS_HEADING}:`, ...pinLines] : []),
    ...changeLines(changeListOf(report.upgrade)),
    ...noticesIn(report.upgrade),
    summaryOf(report),
  ];
}

function pinTable(pins: Pin[]): string[] {
  const rows = atMost(
    MAX_ROWS,
    pins,
    ({ source, key, name, otherwise }) => row(code(source), code(key), code(name), escaped(otherwise)),
    (count) => row(`and ${count} more`, '', '', ''),
  );
  return pins.length > 0 ? [`${PINS_HEADING}.`, '', ...table(['Source', 'Key', 'Keeps', 'Without it'], rows)] : [];
}

function changeListOf(upgrade: Upgrade | undefined): ChangeList | undefined {
  return upgrade?.changes.length
    ? { period: 'that cannot be pinned', changes: upgrade.changes, refused: new Set() }
    : undefined;
}

function noticesIn(upgrade: Upgrade | undefined): string[] {
  return upgrade ? [...upgrade.notices, ...orphanNotices(upgrade.plan)] : [];
}

function summaryOf({ library, upgrade, errors, dryRun }: UpgradeReport): string {
  const name = libraryName(library);
  if (!upgrade || errors.length > 0) return `${name} was not upgraded: ${counted(errors.length, 'error')}.`;
  if (!upgrade.config) return `${name} has version ${LATEST_VERSION} already.`;
  const counts = `${counted(upgrade.pins.length, 'pin')}, ${counted(upgrade.plan.changes.length, 'file')} changed`;
  const move = `from version ${upgrade.from} to ${LATEST_VERSION}: ${counts}.`;
  return dryRun ? `${name} would move ${move} Nothing was written.` : `${name} has moved ${move}`;
}
