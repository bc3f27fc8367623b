import { posix } from 'node:path';
import { formatDiagnostic, type Diagnostic } from '../../base/diagnostic.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { ReviewedChange } from '../review/reviewed-change.js';
import { annotation, diagnosticLine } from './annotations.js';
import type { ChangeList } from './changes/change-list.js';
import { changeAnnotations } from './changes/github.js';
import { changeTables } from './changes/markdown.js';
import { changeLines } from './changes/text.js';
import { jsonLine, plainDiagnostic } from './json.js';
import { escaped, fenced, sections } from './markdown-syntax.js';
import type { Commands } from './report.js';
import type { Outcome, Reporters } from './run-reported.js';
import { atMost } from './wording.js';

export interface SnapshotState {
  source: string;
  file: string;
  state: 'current' | 'behind' | 'pulled';
}

export interface PullReport extends Outcome {
  commands: Commands;
  snapshots: SnapshotState[];
  /** What pulling the remote schemas would change. Absent where that was not asked for, or cannot be worked out. */
  changes?: ReviewedChange[];
  refused: ReviewedChange[];
  /** Why the library could not be generated from the servers' schemas. */
  obstacles: readonly Diagnostic[];
  notices: string[];
}

const MAX_OBSTACLES = 30;
const OBSTACLES_HEADING = 'After a pull, the sync would fail:';

export const PULL_REPORTERS: Reporters<PullReport> = {
  text: (report) => [
    ...changeLines(listOf(report)),
    ...(report.obstacles.length > 0 ? [OBSTACLES_HEADING, ...obstacleLines(report).map((line) => `  ${line}`)] : []),
    ...sentencesOf(report),
  ],
  json: ({ library, exitCode, errors, snapshots, changes = [], obstacles, notices }) =>
    jsonLine('pull', {
      library,
      exitCode,
      snapshots,
      breaking: changes.some(({ breaking }) => breaking),
      changes,
      obstacles: obstacles.map(plainDiagnostic),
      errors,
      notices,
    }),
  github: (report) => {
    const behind = report.snapshots.filter(({ state }) => state === 'behind');
    const schema = { file: behind[0]?.file ?? posix.join(report.library, CONFIG_FILE) };
    const level = report.exitCode === 0 ? 'notice' : 'error';
    return [
      ...[...report.errors, ...report.obstacles].map((error) => diagnosticLine('error', error)),
      ...changeAnnotations(listOf(report), schema),
      ...behind.map((each) =>
        annotation(level, each, 'The remote schema has changed', describe(each, report.commands)),
      ),
      ...sentencesOf(report),
    ];
  },
  markdown: (report) => [
    ...sections(
      sentencesOf(report).map((sentence) => `- ${escaped(sentence)}`),
      fenced('text', report.errors.map(formatDiagnostic)),
      report.obstacles.length > 0 ? [OBSTACLES_HEADING, '', ...fenced('text', obstacleLines(report))] : [],
    ),
    ...changeTables(listOf(report)),
  ],
};

function listOf({ changes, refused }: PullReport): ChangeList | undefined {
  return changes && { period: 'on the server', changes, refused: new Set(refused) };
}

function obstacleLines({ obstacles }: PullReport): string[] {
  return atMost(MAX_OBSTACLES, obstacles, formatDiagnostic, (count) => `… and ${count} more errors`);
}

function sentencesOf({ notices, snapshots, commands }: PullReport): string[] {
  return [...notices, ...snapshots.map((each) => describe(each, commands))];
}

function describe({ file, state }: SnapshotState, commands: Commands): string {
  if (state === 'current') return `${file} is up to date with the server.`;
  if (state === 'behind') return `${file} is behind: the remote schema has changed. Run: ${commands.pull}`;
  return `${file} has been pulled. To see what changed and update the code, run: ${commands.sync}`;
}
