import type { Target } from '../sync/commands.js';
import type { SyncOptions } from '../sync/sync.js';
import type { ExitCode } from '../sync/report/report.js';
import { watchSync } from '../sync/watch.js';
import type { Invocation } from './command.js';

export async function watchUntilStopped({ targets, options }: Invocation<SyncOptions>): Promise<ExitCode> {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  const watch = async (target: Target): Promise<void> => {
    const runs = watchSync(target, { ...options, signal: stop.signal });
    // Each run prints its own report.
    let run = await runs.next();
    while (!run.done) run = await runs.next();
  };
  await Promise.all(targets.map(watch));
  return 0;
}
