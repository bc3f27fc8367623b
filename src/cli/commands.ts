// A command imports its code when it runs. Only the check is always loaded: a first import() would slow its short run.
import { runCheck, runSync, type CheckOptions, type SyncOptions } from '../sync/commands.js';
import type { PullOptions } from '../sync/pull.js';
import { forEachTarget, REPORTER_OPTION, type Command } from './command.js';

const sync: Command<SyncOptions & { watch?: boolean }> = {
  summary: 'Bring the generated code up to date with its schemas',
  options: {
    force: { help: 'Overwrite generated files that were edited by hand' },
    watch: { help: 'Sync again whenever an input changes' },
    reporter: REPORTER_OPTION,
  },
  run: async (invocation) =>
    invocation.options.watch
      ? (await import('./watch.js')).watchUntilStopped(invocation)
      : forEachTarget(invocation, runSync),
};

const check: Command<CheckOptions> = {
  summary: 'Tell whether it is up to date; writes nothing',
  options: {
    base: { value: 'git ref', help: 'Report API changes since that commit, not since the last sync' },
    failOnBreaking: { help: 'Exit 1 if an API change is breaking' },
    reporter: REPORTER_OPTION,
  },
  run: (invocation) => forEachTarget(invocation, runCheck),
};

const pull: Command<PullOptions> = {
  summary: 'Fetch remote schemas into their snapshot files',
  options: {
    check: { help: 'Only tell whether the server has moved on' },
    source: { value: 'name', help: 'Only this source' },
  },
  run: async (invocation) => forEachTarget(invocation, (await import('../sync/pull.js')).runPull),
};

/** In the order of the help. */
export const COMMANDS = { sync, check, pull } satisfies Record<string, Command>;
