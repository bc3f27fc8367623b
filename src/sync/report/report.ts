import type { Diagnostic } from '../../base/diagnostic.js';
import type { Plan } from '../plan.js';
import type { ReviewedChange } from '../review/reviewed-change.js';

/** In sync; drift or a refused breaking change; bad input. */
export type ExitCode = 0 | 1 | 2;

/** What the user types, which differs with and without Nx. */
export interface Commands {
  sync: string;
  pull: string;
  accept: string;
}

/** The outcome of a sync or a check, for a reporter to word. */
export interface Report {
  command: 'sync' | 'check';
  library: string;
  commands: Commands;
  exitCode: ExitCode;
  /** Absent where bad input stopped the run before there was one. */
  plan?: Plan;
  errors: readonly Diagnostic[];
  notices: string[];
  /** The API changes that fail the check. */
  refused?: readonly ReviewedChange[];
  seconds: number;
}

export const REPORTERS = ['text', 'json', 'github', 'markdown'] as const;
export type Reporter = (typeof REPORTERS)[number];
