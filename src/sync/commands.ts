// Whole commands for the command line and the executors. They print, and give an exit code even for bad input.
import { join } from 'node:path';
import { InputError } from '../base/diagnostic.js';
import type { FileSystem } from '../base/file-system.js';
import { applyPlan, isStillValid } from './apply.js';
import { exclusively } from './exclusively.js';
import { planSync } from './plan-sync.js';
import { isInSync } from './plan.js';
import { githubReport } from './report/github.js';
import { jsonReport } from './report/json.js';
import { markdownReport } from './report/markdown.js';
import type { Commands, ExitCode, Report, Reporter } from './report/report.js';
import { Terminal, type Streams } from './report/terminal.js';
import { textReport } from './report/text.js';
import { lockNotices } from './report/wording.js';

export interface Target {
  /** The disk. */
  files: FileSystem;
  /** The library's folder, from the workspace root. */
  library: string;
  /** For the messages that say what to run; by default those of the command line. */
  commands?: Commands;
  /** By default those of the process. */
  streams?: Streams;
}

export interface SyncOptions {
  force?: boolean;
  reporter?: Reporter;
}

export interface CheckOptions {
  reporter?: Reporter;
  /** A git ref to report API changes against, instead of the last sync. */
  base?: string;
  failOnBreaking?: boolean;
}

const RENDERERS: Record<Reporter, (report: Report) => string[] | Promise<string[]>> = {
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
  return { sync: `npx nx-data-layer sync${argument}`, pull: `npx nx-data-layer pull${argument}` };
}

export function runSync(target: Target, { force, reporter }: SyncOptions = {}): Promise<ExitCode> {
  const { files, library } = target;
  return reported('sync', target, reporter, async (report, { progress }) => {
    // Planning takes long and needs no lock. If another run or the user got in between, it is done again.
    for (let notices: string[] | undefined; !notices;) {
      const plan = await planSync(files, library, { force, progress });
      report.plan = plan;
      if (isInSync(plan) && !plan.nextLock && plan.leftovers.length === 0) return;
      progress(`Writing ${plan.changes.length} files`);
      notices = await exclusively(join(files.root, library), () =>
        isStillValid(files, plan) ? applyPlan(files, plan) : undefined,
      );
      report.notices = notices ?? [];
    }
  });
}

export function runCheck(target: Target, { reporter, base, failOnBreaking }: CheckOptions = {}): Promise<ExitCode> {
  return reported('check', target, reporter, async (report, { progress }) => {
    const plan = await planSync(target.files, target.library, { base, progress });
    report.plan = plan;
    report.notices = lockNotices(plan, report.commands.sync);
    report.refusesBreaking = failOnBreaking && plan.apiChanges.some((change) => change.breaking);
    report.exitCode = isInSync(plan) && !report.refusesBreaking ? 0 : 1;
  });
}

async function reported(
  command: Report['command'],
  target: Target,
  reporter: Reporter = 'text',
  run: (report: Report, terminal: Terminal) => Promise<void>,
): Promise<ExitCode> {
  const terminal = new Terminal(target.streams);
  const { library } = target;
  const report: Report = {
    command,
    library,
    commands: commandsOf(target),
    exitCode: 0,
    errors: [],
    notices: [],
    seconds: 0,
  };
  try {
    await run(report, terminal);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report.errors = error.diagnostics;
    // With a plan in hand the input was good: the library has drifted in a way that a sync may not mend.
    report.exitCode = report.plan?.changes.some(({ reason }) => reason === 'hand-edited') && !report.plan.force ? 1 : 2;
  }
  if (reporter === 'text') terminal.printErrors(report.errors);
  terminal.print(await RENDERERS[reporter]({ ...report, seconds: terminal.seconds }));
  return report.exitCode;
}
