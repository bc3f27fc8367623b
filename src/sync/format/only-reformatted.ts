import { InputError } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { comparableText } from '../library-files.js';
import type { FileChange } from '../plan.js';
import { type Formatter, withoutIgnoreFile } from './find-formatter.js';
import { formatFiles } from './format-files.js';
import type { Texts } from './texts.js';

/**
 * The paths of the files that a formatter has changed, and no person. A formatter's result depends on the layout it
 * starts from, so a pass over files that are formatted already, or were under other settings, can differ from ours.
 */
export async function onlyReformatted(
  changes: FileChange[],
  workspaceFormatter: Formatter,
  files: FileSystem,
): Promise<Set<string>> {
  // `nx g move` formats files that are ignored at their old place, and a sync then ignores them at the new one.
  const formatter = withoutIgnoreFile(workspaceFormatter);
  const alike = changes.filter(({ before = '', after = '' }) => withoutLayout(before) === withoutLayout(after));
  const current: Texts = new Map(alike.map(({ path, before = '' }) => [path, before]));
  const expected: Texts = new Map(alike.map(({ path, after = '' }) => [path, after]));
  try {
    const reformatted = await formatFiles(current, formatter, files);
    const normalCurrent = await formatFiles(withCollapsedObjects(current), formatter, files);
    const normalExpected = await formatFiles(withCollapsedObjects(expected), formatter, files);
    const isFormatted = (path: string): boolean => comparableText(reformatted.get(path) ?? '') === current.get(path);
    const isSameCode = (path: string): boolean => normalCurrent.get(path) === normalExpected.get(path);
    return new Set([...current.keys()].filter((path) => isFormatted(path) && isSameCode(path)));
  } catch (error) {
    // What no longer parses was not left by a formatter.
    if (error instanceof InputError) return new Set();
    throw error;
  }
}

/** A formatter keeps an object expanded if a line break follows its brace. Without those, the old layout has no effect. */
function withCollapsedObjects(texts: Texts): Texts {
  return new Map([...texts].map(([path, text]) => [path, text.replace(/\{\n\s*(?=[^\s/])/g, '{ ')]));
}

/** Rules out most edits without loading the formatter. */
function withoutLayout(text: string): string {
  return text.replace(/[^\p{L}\p{N}]+/gu, '');
}
