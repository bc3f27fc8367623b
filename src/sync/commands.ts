// Whole commands for the command line and the executors. They print, and give an exit code even for bad input.
import { join } from 'node:path';
import { InputError } from '../base/diagnostic.js';
import type { FileSystem } from '../base/file-system.js';
import type { ProjectRoots } from '../usage/projects.js';
import { applyPlan, isStillValid } from './apply.js';
import { exclusively } from './exclusively.js';
import { undeclaredPackageNotices } from './packages/undeclared.js';
import { planSync } from './plan-sync.js';
import { handEditsOf, isInSync } from './plan.js';
import { githubReport } from './report/github.js';
import { jsonReport } from './report/json.js';
import { markdownReport } from './report/markdown.js';
import type { Commands, ExitCode, Report, Reporter } from './report/report.js';
import { runReported, type Reporters } from './report/run-reported.js';
import type { Streams, Terminal } from './report/terminal.js';
import { textReport } from './report/text.js';
import { lockNotices } from './report/wording.js';
import { refusedAmong, type GateOptions } from './review/reviewed-change.js';
import { removeStaleAliases } from './stale-aliases.js';

export interface Target {
  /** The disk. */
  files: FileSystem;
  /** The library's folder, from the workspace root. */
  library: string;
  /** For the messages that say what to run; by default those of the command line. */
  commands?: Commands;
  /** By default those of the process. */
  streams?: Streams;
  /** For naming callers. By default they are told from the manifests. */
  projects?: ProjectRoots;
}

export interface SyncOptions {
  force?: boolean;
  reporter?: Reporter;
}

export interface CheckOptions extends GateOptions {
  reporter?: Reporter;
  /** A git ref to report API changes against, instead of the last sync. */
  base?: string;
  /** Looks for the callers of breaking changes even without a base. */
  namesCallers?: boolean;
}

const SYNC_REPORTERS: Reporters<Report> = {
  text: textReport,
  json: jsonReport,
  github: githubReport,
  markdown: markdownReport,
};

export function commandsOf({ commands, library }: Target): Commands {
  return commands ?? commandLineFor(library);
}

export function commandLineFor(directory: string): Commands {
  const quoted = /^[\w./\\:@-]+$/.test(directory) ? directory : JSON.stringify(directory);
  const argument = directory === '.' ? '' : ` ${quoted}`;
  const line = (command: string): string => `npx nx-data-layer ${command}${argument}`;
  return { sync: line('sync'), pull: line('pull'), accept: line('accept') };
}

export function runSync(target: Target, { force, reporter }: SyncOptions = {}): Promise<ExitCode> {
  const { files, library } = target;
  return reported('sync', target, reporter, async (report, { progress }) => {
    // Planning takes long and needs no lock. If another run or the user got in between, it is done again.
    for (let notices: string[] | undefined; !notices;) {
      const plan = await planSync(files, library, { force, progress });
      report.plan = plan;
      if (isInSync(plan) && !plan.nextLock && plan.leftovers.length === 0) break;
      progress(`Writing ${plan.changes.length} files`);
      notices = await exclusively(join(files.root, library), () =>
        isStillValid(files, plan) ? applyPlan(files, plan) : undefined,
      );
      if (notices) report.notices = [...notices, ...undeclaredPackageNotices(files, plan)];
    }
    report.notices.push(...removeStaleAliases(files, [library]));
  });
}

export function runCheck(
  target: Target,
  { reporter, base, namesCallers, ...gate }: CheckOptions = {},
): Promise<ExitCode> {
  return reported('check', target, reporter, async (report, { progress }) => {
    const plan = await planSync(target.files, target.library, { base, progress });
    const needsCallers = base !== undefined || gate.onlyUsed;
    if (plan.apiChanges.some(({ breaking }) => needsCallers || (breaking && namesCallers)))
      plan.apiChanges = await (await import('./review/review-changes.js')).reviewChanges(target, plan, progress);
    report.plan = plan;
    report.notices = lockNotices(plan, report.commands.sync);
    report.refused = refusedAmong(plan.apiChanges, gate);
    report.exitCode = isInSync(plan) && report.refused.length === 0 ? 0 : 1;
  });
}

function reported(
  command: Report['command'],
  target: Target,
  reporter: Reporter | undefined,
  run: (report: Report, terminal: Terminal) => Promise<void>,
): Promise<ExitCode> {
  const { library, streams } = target;
  const report: Report = {
    command,
    library,
    commands: commandsOf(target),
    exitCode: 0,
    errors: [],
    notices: [],
    seconds: 0,
  };
  return runReported(report, SYNC_REPORTERS, { reporter, streams }, async (terminal) => {
    try {
      await run(report, terminal);
    } catch (error) {
      // With a plan in hand the input was good: the library has drifted in a way that a sync may not fix.
      const hasHandEdits = report.plan && !report.plan.force && handEditsOf(report.plan).length > 0;
      if (!(error instanceof InputError) || !hasHandEdits) throw error;
      report.errors = error.diagnostics;
      report.exitCode = 1;
    } finally {
      report.seconds = terminal.seconds;
    }
  });
}
