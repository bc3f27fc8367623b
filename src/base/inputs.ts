import type { Place } from './diagnostic.js';

/**
 * How the core reads the user's files. Whatever passes through here counts as an input of the check.
 * Paths use forward slashes and are relative to the workspace root.
 */
export interface Inputs {
  /**
   * A file's text: decoded, without a byte order mark, with LF line ends.
   * Throws an `InputError` at `namedAt` for a file that is missing, too large or outside the workspace.
   */
  text(path: string, namedAt: Place): string;
  /** The files that match any of the patterns, sorted. A plain path matches itself. */
  glob(patterns: readonly string[]): string[];
}
