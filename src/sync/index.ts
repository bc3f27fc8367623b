// What every entry point builds on. Importing it loads no parser, generator or formatter.
export { applyPlan } from './apply.js';
export { runCheck, type CheckOptions } from './check.js';
export { commandLineFor, type Target } from './commands.js';
export { inputsOf, type LibraryInputs } from './inputs-of.js';
export { planSync } from './plan-sync.js';
export { planWithProgress } from './plan-with-progress.js';
export { handEditsOf, isInSync, type FileChange, type Plan, type PlanOptions } from './plan.js';
export { REPORTERS, type ExitCode, type Reporter } from './report/report.js';
export { describePlan } from './report/text.js';
export { describeChanges } from './report/wording.js';
export { runSync, type SyncOptions } from './sync.js';
export { watchSync, type WatchOptions } from './watch.js';
export { pluginVersion } from './installed.js';
export { fetchSnapshot, runPull, type PullOptions } from './pull.js';
export type { Streams } from './report/terminal.js';
