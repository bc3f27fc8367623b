import { InputError } from '../base/diagnostic.js';
import { commandLineFor, type Target } from '../sync/commands.js';
import { pluginVersion } from '../sync/installed.js';
import type { ExitCode } from '../sync/report/report.js';
import type { Streams } from '../sync/report/terminal.js';
import { parseArguments } from './arguments.js';
import { findLibraries, relativePath, workspaceOf } from './find-libraries.js';
import { helpText } from './help.js';

export async function run(args: readonly string[], cwd: string, streams: Streams = process): Promise<ExitCode> {
  try {
    const parsed = parseArguments(args);
    if (parsed === 'help' || parsed === 'version') {
      streams.stdout.write(`${parsed === 'help' ? helpText() : pluginVersion()}\n`);
      return 0;
    }
    const { command, directory, options, positionals } = parsed;
    const targets = findLibraries(cwd, directory).map((folder): Target => ({
      ...workspaceOf(folder, command.searchesForCallers ? cwd : undefined),
      commands: commandLineFor(relativePath(cwd, folder)),
      streams,
    }));
    // The options have been checked against the command's own table.
    return await command.run({ targets, options: options as never, positionals, cwd });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    streams.stderr.write(`${error.message}\n`);
    return 2;
  }
}
