import { isWithin } from '../base/file-system.js';
import { fingerprint } from '../base/fingerprint.js';
import type { Files } from '../emit/context.js';
import { isGenerated } from '../emit/paths.js';
import { hasGeneratedNotice } from './library-files.js';
import { listsFile, recordsContent } from './lock/lock.js';
import type { FileChange, Plan } from './plan.js';
import { isHandEdit } from './reconcile.js';
import type { LibraryState } from './library-state.js';

/** What the tool wrote earlier and would not write now. Candidates come from the library's folder, never from the lock. */
export function findStale(
  libraryState: LibraryState,
  generated: Files,
): Pick<Plan, 'changes' | 'orphans' | 'leftovers'> {
  const { library, found } = libraryState;
  const { lock } = found;
  const changes: FileChange[] = [];
  const others: string[] = [];
  for (const path of library.paths) {
    if (generated.has(path)) continue;
    const change = removalOf(libraryState, path);
    if (change) changes.push(change);
    else if (!isGenerated(path)) others.push(path);
  }

  const removed = new Set(changes.map((change) => change.path));
  const extendsRemovedFile = (path: string): boolean =>
    removed.has(library.inWorkspace(path.replace(/\.ts$/, '.gen.ts')));
  const orphans = others.filter((path) => listsFile(lock, path) || extendsRemovedFile(path));
  // A killed run may have left the folders of these empty.
  const gone = [...lock.pending.keys()].filter(
    (path) => isWithin('src', path) && !generated.has(path) && !library.exists(path),
  );
  return {
    changes,
    orphans: orphans.map((path) => library.inWorkspace(path)),
    leftovers: found.state === 'intact' ? gone.map((path) => library.inWorkspace(path)) : [],
  };
}

/** The deletion of a file that is no longer generated, or undefined if the file has to stay. */
export function removalOf(libraryState: LibraryState, path: string): FileChange | undefined {
  const { library, found } = libraryState;
  if (!isGenerated(path) && !listsFile(found.lock, path)) return undefined;
  const before = library.text(path);
  if (before === undefined) return undefined;
  const isUntouched = recordsContent(found.lock, path, fingerprint(before));
  const removal = { path: library.inWorkspace(path), action: 'delete', before } as const;
  if (found.state === 'intact' && isUntouched) return { ...removal, reason: 'stale' };

  // From here on the lock is not enough: the file itself must show that the tool wrote it.
  if (!isGenerated(path)) {
    const isScaffold = isUntouched && /from ['"]\.[^'"]*\.gen(\.js)?['"]/.test(before);
    return isScaffold ? { ...removal, reason: 'stale', keepCopy: true } : undefined;
  }
  if (!hasGeneratedNotice(before) && !(found.state === 'intact' && listsFile(found.lock, path))) return undefined;
  const isEdited = !isUntouched && isHandEdit(libraryState, path, before);
  return { ...removal, reason: isEdited ? 'hand-edited' : 'stale', keepCopy: true };
}
