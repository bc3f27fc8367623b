// Git's rules are applied here, not by git: a generator's files are not on disk yet, and there may be no repository.
import { posix } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { FileSystem } from '../../base/file-system.js';
import { foldersFromRepository } from '../../base/git-root.js';

/** A file, or a folder with all that is in it. */
export interface Ignored {
  /** Relative to the workspace. That of a folder ends in a slash. */
  path: string;
  /** The file whose rule ignores it. */
  ruleFile: string;
  /** The negated pattern that would include it again, at the end of that file. */
  exception: string;
}

interface RuleFile {
  path: string;
  /** Its folder, relative to the repository: empty, or ending in a slash. */
  base: string;
  rules: Ignore;
}

/** What git ignores of these paths of the workspace. */
export function findIgnored(files: FileSystem, paths: readonly string[]): Ignored[] {
  const above = foldersFromRepository(files.root);
  const workspace = above.map((name) => `${name}/`).join('');
  const inWorkspace = (path: string): string =>
    path.startsWith(workspace) ? path.slice(workspace.length) : posix.relative(`/${workspace}`, `/${path}`);
  const read = (base: string, name: string): RuleFile[] => {
    const path = inWorkspace(base + name);
    const text = files.kindOf(path) === 'file' ? files.read(path)?.toString() : undefined;
    return text ? [{ path, base, rules: ignore().add(text) }] : [];
  };

  /** @param outer The innermost first, since that decides. */
  function search(folder: string, below: string[], outer: RuleFile[]): Ignored[] {
    const ruleFiles = [...read(folder, '.gitignore'), ...outer];
    const byEntry = Map.groupBy(below, (path) => entryIn(folder, path));
    return [...byEntry].flatMap(([entry, inner]) => {
      const by = ignoringFile(entry, ruleFiles);
      if (by) return [{ path: inWorkspace(entry), ruleFile: by.path, exception: exceptionFor(entry, by) }];
      return entry.endsWith('/') ? search(entry, inner, ruleFiles) : [];
    });
  }

  const inRepository = paths.map((path) => workspace + path);
  const found = search('', inRepository, read('', '.git/info/exclude'));
  // A workspace that is ignored as a whole is no part of the repository around it, and only its own rules count.
  const isOutside = found.some(({ path }) => path === '' || path.startsWith('..'));
  return isOutside ? search(workspace, inRepository, []) : found;
}

/** The file or subfolder directly in `folder` that a path leads through. A subfolder ends in a slash. */
function entryIn(folder: string, path: string): string {
  const slash = path.indexOf('/', folder.length);
  return slash === -1 ? path : path.slice(0, slash + 1);
}

function ignoringFile(entry: string, ruleFiles: RuleFile[]): RuleFile | undefined {
  for (const [index, file] of ruleFiles.entries()) {
    const { ignored, unignored } = file.rules.test(entry.slice(file.base.length));
    if (ignored) return file;
    if (!unignored) continue;
    // The outer files would otherwise go on ignoring all that is in a folder which this one includes again.
    if (entry.endsWith('/'))
      for (const outer of ruleFiles.slice(index + 1)) outer.rules.add(exceptionFor(entry, outer));
    break;
  }
  return undefined;
}

function exceptionFor(entry: string, { base }: RuleFile): string {
  return `!/${entry.slice(base.length).replace(/[\\*?[]/g, '\\$&')}`;
}
