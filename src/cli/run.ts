import { InputError } from '../base/diagnostic.js';
import {
  commandLineFor,
  pluginVersion,
  runCheck,
  runPull,
  runSync,
  watchSync,
  type ExitCode,
  type Streams,
  type Target,
} from '../sync/index.js';
import { HELP, parseArguments, type Options } from './arguments.js';
import { between, findLibraries, workspaceOf } from './find-libraries.js';

const COMMANDS = { sync: runSync, check: runCheck, pull: runPull };

export async function run(args: readonly string[], cwd: string, streams: Streams = process): Promise<ExitCode> {
  try {
    const invocation = parseArguments(args);
    if (invocation.command === 'help' || invocation.command === 'version') {
      streams.stdout.write(`${invocation.command === 'help' ? HELP : pluginVersion()}\n`);
      return 0;
    }
    const { command, directory, options } = invocation;
    const targets = findLibraries(cwd, directory).map((folder): Target => ({
      ...workspaceOf(folder),
      commands: commandLineFor(between(cwd, folder)),
      streams,
    }));
    if (options.watch) return await watchUntilStopped(targets, options);
    let worst: ExitCode = 0;
    for (const target of targets) {
      const exitCode = await COMMANDS[command](target, options);
      if (exitCode > worst) worst = exitCode;
    }
    return worst;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    streams.stderr.write(`${error.message}\n`);
    return 2;
  }
}

async function watchUntilStopped(targets: Target[], options: Options): Promise<ExitCode> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  const watch = async (target: Target): Promise<void> => {
    const runs = watchSync(target, { ...options, signal: stop.signal });
    while (!(await runs.next()).done);
  };
  await Promise.all(targets.map(watch));
  return 0;
}
