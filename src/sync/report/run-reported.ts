import { InputError, type Diagnostic } from '../../base/diagnostic.js';
import type { ExitCode, Reporter } from './report.js';
import { Terminal, type Streams } from './terminal.js';

/** What the report of every command has. */
export interface Outcome {
  library: string;
  exitCode: ExitCode;
  errors: readonly Diagnostic[];
}

export type Reporters<Report> = Record<Reporter, (report: Report) => string[] | Promise<string[]>>;

/** Lets a command fill its report, and prints that. Bad input ends up in the report too, with exit code 2. */
export async function runReported<Report extends Outcome>(
  report: Report,
  reporters: Reporters<Report>,
  { reporter = 'text', streams }: { reporter?: Reporter; streams?: Streams },
  run: (terminal: Terminal) => Promise<void>,
): Promise<ExitCode> {
  const terminal = new Terminal(streams);
  try {
    await run(terminal);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report.errors = [...report.errors, ...error.diagnostics];
    report.exitCode = 2;
  }
  if (reporter === 'text') terminal.printErrors(report.errors);
  terminal.print(await reporters[reporter](report));
  return report.exitCode;
}
