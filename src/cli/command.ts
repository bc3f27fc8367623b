import type { Target } from '../sync/commands.js';
import { REPORTERS, type ExitCode } from '../sync/report/report.js';

export type Option =
  | { help: string }
  /** `value` is what the help calls it. */
  | { help: string; value: string; choices?: { noun: string; names: readonly string[] } };

export interface Invocation<Options> {
  /** The data layers in and below the directory. */
  targets: Target[];
  options: Options;
  /** The values of the command's `positionals`. */
  positionals: string[];
  /** What paths on the command line are relative to. */
  cwd: string;
}

export interface Command<Options = never> {
  summary: string;
  /** The required arguments that come before the directory, as the help names them. */
  positionals?: readonly string[];
  /** By name, as written after the two dashes. */
  options: Record<string, Option>;
  /** Where nothing marks the workspace's root, the current folder is then taken to be part of it. */
  searchesForCallers?: boolean;
  run(invocation: Invocation<Options>): Promise<ExitCode>;
}

export const REPORTER_OPTION: Option = {
  value: 'name',
  help: REPORTERS.join(', '),
  choices: { noun: 'a reporter', names: REPORTERS },
};

/** Runs a command on one data layer after the other, and gives the worst exit code. */
export async function forEachTarget<Options>(
  { targets, options }: Invocation<Options>,
  run: (target: Target, options: Options) => Promise<ExitCode>,
): Promise<ExitCode> {
  let worst: ExitCode = 0;
  for (const target of targets) {
    const exitCode = await run(target, options);
    if (exitCode > worst) worst = exitCode;
  }
  return worst;
}
