import { posix } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { FileSystem } from '../../base/file-system.js';
import { foldersFromRepository } from '../../base/git-root.js';

const RULE_FILES = ['.git/info/exclude', '.gitignore', '.nxignore'];
const NEVER_HASHED = /(^|\/)(node_modules|\.git|\.nx|\.yarn\/cache)\//;

/**
 * Tells whether Nx leaves a file out of its hashes. It errs towards yes: a rule that takes a file back in counts only
 * within its own folder.
 */
export function ignoreMatcher(files: FileSystem): (path: string) => boolean {
  const rulesByFolder = new Map<string, Ignore | undefined>();
  const rulesIn = (folder: string): Ignore | undefined => {
    if (!rulesByFolder.has(folder)) {
      // Most folders have none, and failing to open a file costs more than checking for it.
      const present = RULE_FILES.map((name) => posix.join(folder, name)).filter((path) => files.kindOf(path));
      const texts = present.flatMap((path) => files.read(path)?.toString() ?? []);
      rulesByFolder.set(folder, texts.length > 0 ? ignore().add(texts.join('\n')) : undefined);
    }
    return rulesByFolder.get(folder);
  };

  const above = foldersFromRepository(files.root);
  return (path) => {
    const parts = [...above, ...path.split('/')];
    const folderAt = (depth: number): string => posix.join('.', ...above.map(() => '..'), ...parts.slice(0, depth));
    return (
      NEVER_HASHED.test(path) ||
      parts.some((_, depth) => rulesIn(folderAt(depth))?.ignores(parts.slice(depth).join('/')))
    );
  };
}
