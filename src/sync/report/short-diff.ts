import { comparableText } from '../library-files.js';
import type { FileChange } from '../plan.js';
import { atMost } from './wording.js';

const MOST_FILES = 5;
const MOST_LINES = 14;
const LONGEST_LINE = 160;
/** Diffing costs the square of the number of differing lines. */
const MOST_EDITS = 1000;

/** The start of a unified diff for the first few files that would be rewritten, by path. */
export async function shortDiffs(changes: readonly FileChange[]): Promise<Map<string, string[]>> {
  const updates = changes.filter((change) => change.action === 'update').slice(0, MOST_FILES);
  if (updates.length === 0) return new Map();
  const { structuredPatch } = await import('diff');
  return new Map(
    updates.map(({ path, before = '', after = '' }) => {
      const patch = structuredPatch(path, path, before, comparableText(after), '', '', {
        context: 1,
        maxEditLength: MOST_EDITS,
      });
      const lines = patch?.hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart} @@`, ...hunk.lines]);
      const clipped = (line: string): string => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line);
      return [
        path,
        atMost(MOST_LINES, lines ?? ['… most of the file differs'], clipped, (count) => `… ${count} more lines`),
      ];
    }),
  );
}
