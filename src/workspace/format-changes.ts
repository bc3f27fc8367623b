import type { Tree } from '@nx/devkit';
import { Disk } from '../base/disk.js';
import { findFormatter } from '../sync/format/find-formatter.js';
import { formatFiles } from '../sync/format/format-files.js';
import type { Texts } from '../sync/format/texts.js';
import { isGenerated } from '../emit/paths.js';
import { treeFiles } from './tree-files.js';

/**
 * Formats what a generator has written, with the formatter that formats generated code. A file that was not formatted
 * before keeps its author's layout.
 * @param formatted Files that need no second pass.
 */
export async function formatChanges(tree: Tree, formatted: ReadonlySet<string> = new Set()): Promise<void> {
  const files = treeFiles(tree);
  const disk = new Disk(tree.root);
  const before: Texts = new Map();
  const after: Texts = new Map();
  for (const { path, content } of tree.listChanges()) {
    if (!content || isGenerated(path) || formatted.has(path)) continue;
    after.set(path, content.toString());
    const original = disk.read(path);
    if (original) before.set(path, original.toString());
  }

  const formatter = findFormatter(files, '.');
  const formattedBefore = await formatFiles(before, formatter, files);
  for (const [path, text] of before) if (formattedBefore.get(path) !== text) after.delete(path);
  for (const [path, text] of await formatFiles(after, formatter, files)) tree.write(path, text);
}
