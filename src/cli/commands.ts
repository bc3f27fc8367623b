// A command imports its code when it runs. Only the check is always loaded: a first import() would slow its short run.
import type { AcceptOptions } from '../sync/accept.js';
import { runCheck, type CheckOptions } from '../sync/check.js';
import type { PullOptions } from '../sync/pull.js';
import type { SyncOptions } from '../sync/sync.js';
import type { UsageOptions } from '../sync/usage.js';
import type { UpgradeOptions } from '../upgrade/run-upgrade.js';
import type { VerifyOptions } from '../verify/index.js';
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
      : forEachTarget(invocation, (await import('../sync/sync.js')).runSync),
};

const check: Command<CheckOptions> = {
  summary: 'Tell whether it is up to date; writes nothing',
  options: {
    base: { value: 'git ref', help: 'Report API changes since that commit, with their callers' },
    failOnBreaking: { help: 'Exit 1 if an API change is breaking, and not accepted' },
    onlyUsed: { help: 'The same, but only if its method has a caller' },
    reporter: REPORTER_OPTION,
  },
  run: (invocation) => forEachTarget(invocation, runCheck),
};

const pull: Command<PullOptions> = {
  summary: 'Fetch remote schemas into their snapshot files',
  options: {
    check: { help: 'Only tell whether the remote schema has changed, and whose code that breaks' },
    failOnBreaking: { help: 'With --check, exit 1 only if a change is breaking' },
    onlyUsed: { help: 'The same, but only if its method has a caller' },
    source: { value: 'name', help: 'Only this source' },
    reporter: REPORTER_OPTION,
  },
  searchesForCallers: true,
  run: async (invocation) => forEachTarget(invocation, (await import('../sync/pull.js')).runPull),
};

const usage: Command<UsageOptions> = {
  summary: 'List who calls each method, and which methods nobody calls',
  options: { reporter: REPORTER_OPTION },
  searchesForCallers: true,
  run: async (invocation) => forEachTarget(invocation, (await import('../sync/usage.js')).runUsage),
};

const accept: Command<AcceptOptions> = {
  summary: 'Record the current breaking changes as intended',
  options: {
    base: { value: 'git ref', help: 'The commit that the check compares with' },
    reporter: REPORTER_OPTION,
  },
  run: async (invocation) => forEachTarget(invocation, (await import('../sync/accept.js')).runAccept),
};

const upgrade: Command<UpgradeOptions> = {
  summary: 'Move to the latest version of data-layer.json, keeping every name',
  options: {
    'dry-run': { help: 'Only show what would change' },
    reporter: REPORTER_OPTION,
  },
  run: async (invocation) => forEachTarget(invocation, (await import('../upgrade/run-upgrade.js')).runUpgrade),
};

const verify: Command<VerifyOptions> = {
  summary: 'Compare the replies in a HAR file with the schemas; sends nothing',
  positionals: ['file.har'],
  options: {
    baseUrl: { value: 'url', help: "Where the API was served, in place of the schema's servers" },
    source: { value: 'name', help: 'Only this source' },
    write: { help: 'Add an overlay that makes an OpenAPI spec fit the replies' },
    reporter: REPORTER_OPTION,
  },
  run: async ({ positionals: [har = ''], cwd, targets, options }) =>
    (await import('../verify/index.js')).runVerify(har, cwd, targets, options),
};

/** In the order of the help. */
export const COMMANDS: Readonly<Record<string, Command>> = { sync, check, pull, usage, accept, verify, upgrade };
