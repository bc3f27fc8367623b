// What the commands of the command line and the executors share. They print, and give an exit code even for bad input.
import { InputError } from '../base/diagnostic.js';
import type { FileSystem } from '../base/file-system.js';
import type { ProjectRoots } from '../usage/projects.js';
import { handEditsOf } from './plan.js';
import { githubReport } from './report/github.js';
import { jsonReport } from './report/json.js';
import { markdownReport } from './report/markdown.js';
import type { Commands, ExitCode, Report, Reporter } from './report/report.js';
import { runReported, type Reporters } from './report/run-reported.js';
import type { Streams, Terminal } from './report/terminal.js';
import { textReport } from './report/text.js';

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

/** Runs a sync or a check, and prints its report. */
export function runSyncOrCheck(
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
