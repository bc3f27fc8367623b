import { join, posix } from 'node:path';
import { InputError, type Diagnostic } from '../base/diagnostic.js';
import { isLink, isWithin, relativeTo, type FileSystem } from '../base/file-system.js';
import { fingerprint } from '../base/fingerprint.js';
import { comparableText } from './library-files.js';
import { emptyLock, LOCK_FILE, printLock, readLockText, type Lock } from './lock/lock.js';
import { handEditsOf, type FileChange, type Plan } from './plan.js';
import { whereEditBelongs } from './report/wording.js';

/** Nx workspaces ignore `tmp`, and no compiler or test runner looks at a `.bak` file. */
const COPIES_FOLDER = 'tmp/nx-data-layer';

/**
 * Carries out a plan, and gives notices for the user. Where a hand edit or a link stands in the way it throws an
 * `InputError` and writes nothing.
 */
export function applyPlan(files: FileSystem, plan: Plan): string[] {
  const lockPath = posix.join(plan.library, LOCK_FILE);
  const checker = new WriteChecker(files, plan.library);
  const targets = [...plan.changes.map((change) => change.path), ...(plan.nextLock ? [lockPath] : [])];
  const faults = [...new Set(targets.flatMap((path) => checker.faultOfFile(path) ?? []))];
  if (!plan.force) for (const change of handEditsOf(plan)) faults.push(handEditFault(change));
  if (faults.length > 0) throw new InputError(...faults);

  const notices = keepCopies(files, plan.changes);
  // Until the last line, the lock allows each file its old or its new content. So a run may be killed anywhere.
  if (plan.changes.length > 0) files.write(lockPath, printLock(lockWhileWriting(plan)));
  for (const path of plan.leftovers) if (!checker.faultOfFile(path)) files.remove(path);
  for (const { path, after } of plan.changes) if (after === undefined) files.remove(path);
  for (const { path, after } of plan.changes) if (after !== undefined) files.write(path, after);
  const lockText = plan.nextLock?.text ?? (plan.changes.length > 0 ? plan.foundLock.text : undefined);
  if (lockText !== undefined) files.write(lockPath, lockText);

  const { state } = plan.foundLock;
  const isFirstSync = state === 'missing' && plan.changes.length === plan.fileCount;
  if (state !== 'intact' && !isFirstSync) notices.unshift(`${lockPath} was ${state} and has been rebuilt.`);
  return notices;
}

/** Whether the files that a plan touches are still as it found them. */
export function isStillValid(files: FileSystem, plan: Plan): boolean {
  if (readLockText(files, plan.library) !== plan.foundLock.text) return false;
  return plan.changes.every(({ path, before }) => {
    const bytes = files.read(path);
    return (bytes && comparableText(bytes)) === before;
  });
}

function handEditFault({ path, action }: FileChange): Diagnostic {
  const outcome = action === 'delete' ? 'delete' : 'overwrite';
  return {
    file: path,
    cause: `This generated file was edited by hand, and syncing would ${outcome} it.`,
    remedy: `${whereEditBelongs(path)} Then sync with --force.`,
  };
}

function lockWhileWriting({ foundLock, changes, library }: Plan): Lock {
  const lock = foundLock.state === 'intact' ? foundLock.lock : emptyLock();
  const pending = new Map(lock.pending);
  for (const { path, before, after } of changes) {
    const contents = [before, after].flatMap((text) => (text === undefined ? [] : fingerprint(comparableText(text))));
    pending.set(relativeTo(library, path), contents);
  }
  return { ...lock, pending };
}

function keepCopies(files: FileSystem, changes: FileChange[]): string[] {
  const kept = changes.filter((change) => change.keepCopy);
  if (kept.length === 0) return [];
  // Named by content, so that a later run never overwrites the copies of an earlier one with something else.
  const name = fingerprint(kept.map(({ path, before = '' }) => path + fingerprint(before)).join());
  const folder = `${COPIES_FOLDER}/replaced-${name}`;
  files.write(`${COPIES_FOLDER}/.gitignore`, '*\n');
  for (const { path, before = '' } of kept) files.write(`${folder}/${path}.bak`, files.read(path) ?? before);
  return [
    `A copy of ${kept.length === 1 ? 'the file that was' : `each of the ${kept.length} files that were`} replaced is in ${folder}.`,
  ];
}

/** Finds what would make a write fail half-way, or end up outside the library. */
class WriteChecker {
  private readonly byFolder = new Map<string, Diagnostic | undefined>();

  constructor(
    private readonly files: FileSystem,
    private readonly library: string,
  ) {}

  faultOfFile(path: string): Diagnostic | undefined {
    if (posix.normalize(path) !== path || !isWithin(this.library, path)) {
      return { file: path, cause: 'This path lies outside the library.', remedy: 'Rename what it is generated from.' };
    }
    return this.faultOfFolder(posix.dirname(path)) ?? this.faultAt(path, 'file');
  }

  private faultOfFolder(folder: string): Diagnostic | undefined {
    if (folder === this.library) return undefined;
    if (!this.byFolder.has(folder))
      this.byFolder.set(folder, this.faultOfFolder(posix.dirname(folder)) ?? this.faultAt(folder, 'folder'));
    return this.byFolder.get(folder);
  }

  private faultAt(file: string, wanted: 'file' | 'folder'): Diagnostic | undefined {
    if (isLink(join(this.files.root, file))) {
      const cause = 'This is a symbolic link, and nothing is written or deleted through one.';
      return { file, cause, remedy: `Remove the link, or replace it with a real ${wanted}.` };
    }
    const kind = this.files.kindOf(file) ?? wanted;
    if (kind === wanted) return undefined;
    return { file, cause: `A ${kind} stands where a generated ${wanted} belongs.`, remedy: 'Move it away.' };
  }
}
