import { comparableText } from '../library-files.js';
import type { FileChange } from '../plan.js';
import { atMost } from './wording.js';

const MAX_FILES = 5;
const MAX_LINES = 14;
const MAX_LINE_LENGTH = 160;
/** Diffing costs the square of the number of differing lines. */
const MAX_EDITS = 1000;

/** The start of a unified diff for the first few files that would be rewritten, by path. */
export async function shortDiffs(changes: readonly FileChange[]): Promise<Map<string, string[]>> {
  const updates = changes.filter((change) => change.action === 'update').slice(0, MAX_FILES);
  if (updates.length === 0) return new Map();
  const { structuredPatch } = await import('diff');
  return new Map(
    updates.map(({ path, before = '', after = '' }) => {
      const patch = structuredPatch(path, path, before, comparableText(after), '', '', {
        context: 1,
        maxEditLength: MAX_EDITS,
      });
      const lines = patch?.hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart} @@`, ...hunk.lines]);
      const clipped = (line: string): string =>
        line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
      return [
        path,
        atMost(MAX_LINES, lines ?? ['… most of the file differs'], clipped, (count) => `… ${count} more lines`),
      ];
    }),
  );
}
