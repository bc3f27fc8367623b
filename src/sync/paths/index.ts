// Files that are fine on this machine, and missing in a clone or on another system.
import type { Warning } from '../../base/diagnostic.js';
import { isGenerated, MAX_PATH_LENGTH } from '../../emit/paths.js';
import type { LibraryState } from '../library-state.js';
import { counted } from '../report/wording.js';
import { findIgnored, type Ignored } from './git-ignored.js';

/** Folders are all named, but a rule such as `*.gen.ts` matches thousands of files. */
const MAX_FILES_NAMED = 5;

/**
 * @param paths Those of the files that a sync writes, relative to the library.
 * @param isGenerating False where the lock shows that there is nothing to do.
 */
export function pathWarnings(libraryState: LibraryState, paths: readonly string[], isGenerating: boolean): Warning[] {
  const { files, library } = libraryState;
  const inWorkspace = paths.map((path) => library.inWorkspace(path));
  const ignored = findIgnored(files, inWorkspace);
  // A team that ignores every generated file means to, and need not be told at each check.
  const isIntended = !isGenerating && ignored.length > 0 && coversAll(ignored, inWorkspace.filter(isGenerated));
  const byRuleFile = Map.groupBy(isIntended ? [] : ignored, ({ ruleFile }) => ruleFile);
  return [...[...byRuleFile].map(([file, all]) => ignoredWarning(file, all)), ...longPathWarnings(libraryState, paths)];
}

function isFolder({ path }: Ignored): boolean {
  return path.endsWith('/');
}

function coversAll(ignored: Ignored[], paths: string[]): boolean {
  const exact = new Set(ignored.map(({ path }) => path));
  const folders = ignored.filter(isFolder);
  return paths.every((path) => exact.has(path) || folders.some((folder) => path.startsWith(folder.path)));
}

function ignoredWarning(file: string, ignored: Ignored[]): Warning {
  const named = [...ignored.filter(isFolder), ...ignored.filter((each) => !isFolder(each)).slice(0, MAX_FILES_NAMED)];
  const more = ignored.length - named.length;
  const list = named.map(({ path }) => path).join(', ') + (more > 0 ? ` and ${counted(more, 'more file')}` : '');
  const exceptions = named.map(({ exception }) => JSON.stringify(exception)).join(', ');
  return {
    kind: 'git-ignored',
    file,
    cause: `Git ignores ${list}, so a fresh clone will lack ${ignored.length > 1 ? 'them' : 'it'}.`,
    remedy:
      more > 0
        ? 'Narrow the rule in this file, or run a sync after each checkout.'
        : `Add ${exceptions} at the end of this file, one to a line, or choose another name with "rename" in data-layer.json.`,
  };
}

/** One for each folder, with its longest path. */
function longPathWarnings({ config }: LibraryState, paths: readonly string[]): Warning[] {
  const tooLong = paths.filter((path) => path.length > MAX_PATH_LENGTH).sort((a, b) => a.length - b.length);
  const byFolder = new Map(tooLong.map((path) => [path.slice(0, path.lastIndexOf('/')), path]));
  return [...byFolder.values()].map((path) => ({
    kind: 'long-path',
    ...config.placeOf('sources'),
    cause: `The path ${path} has ${path.length} characters below the library. Over ${MAX_PATH_LENGTH}, a checkout on Windows may fail.`,
    remedy: 'Give its group or schema a shorter name with "rename", or shorten the name of its source or repository.',
  }));
}
