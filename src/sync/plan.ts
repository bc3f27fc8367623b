import type { Warning } from '../base/diagnostic.js';
import type { ApiOutline } from '../model/changes/outline.js';
import type { Model } from '../model/model.js';
import type { FoundLock, Lock } from './lock/lock.js';
import type { Progress } from './progress.js';
import type { ReviewedChange } from './review/reviewed-change.js';

export type Reason =
  | 'schema-changed'
  | 'config-changed'
  | 'templates-changed'
  | 'plugin-upgraded'
  | 'formatter-changed'
  | 'hand-edited'
  | 'missing'
  | 'stale'
  /** There is no lock to show the reason. */
  | 'out-of-date';

export interface FileChange {
  /** From the workspace root. */
  path: string;
  action: 'create' | 'update' | 'delete';
  reason: Reason;
  /** What is there now, with LF line ends. */
  before?: string;
  after?: string;
  /** Nothing proves that what is there now is the tool's own work, so a copy is kept. */
  keepCopy?: boolean;
}

/** The difference between a library and what would be written. */
export interface Plan {
  /** The library's folder, from the workspace root. */
  library: string;
  /** Sorted by path. */
  changes: FileChange[];
  /** The user's files whose generated part is gone. They are left alone. */
  orphans: string[];
  /** The inputs that differ from those of the last sync. */
  changedInputs: string[];
  /** Since the last sync, or since `base`. */
  apiChanges: ReviewedChange[];
  /** Those about the schemas are missing where the lock proved the library in sync. */
  warnings: Warning[];
  /** Absent where the lock proved the library in sync, so that nothing was generated. */
  model?: Model;
  /** How many files the library has from the tool. */
  fileCount: number;
  /** Whether hand edits may be overwritten. */
  force: boolean;
  /** The git ref that `apiChanges` are counted from. */
  base?: string;
  foundLock: FoundLock;
  /** The lock that goes with the changes, where it is not the one found. */
  nextLock?: { lock: Lock; text: string };
  /** What a killed run left behind. It is cleared away, and is no drift. */
  leftovers: string[];
}

export interface PlanOptions {
  /** Overwrites hand edits, and formats every file anew. */
  force?: boolean;
  /** Writes new and changed files unformatted. They count as in sync, before and after a formatter's pass. */
  skipFormat?: boolean;
  /** Generates every file, whatever the lock shows to be unchanged. */
  thorough?: boolean;
  /** A git ref to report API changes against. */
  base?: string;
  progress?: Progress;
}

export function isInSync(plan: Plan): boolean {
  return plan.changes.length === 0;
}

/** The library's methods once the plan is applied. */
export function apiOf({ nextLock, foundLock }: Plan): ApiOutline {
  return (nextLock ?? foundLock).lock.api ?? { methods: {}, types: {} };
}

export function handEditsOf(plan: Plan): FileChange[] {
  return plan.changes.filter((change) => change.reason === 'hand-edited');
}
