import { fingerprint } from '../base/fingerprint.js';
import type { Files } from '../emit/context.js';
import { isGenerated } from '../emit/paths.js';
import { formatFiles, formatFilesFast, type FormatOptions } from './format/format-files.js';
import { onlyReformatted } from './format/only-reformatted.js';
import { comparableText, hasGeneratedNotice } from './library-files.js';
import { listsFile, recordsContent, type Lock, type LockedFile } from './lock/lock.js';
import type { FileChange, PlanOptions, Reason } from './plan.js';
import type { LibraryState } from './library-state.js';

/** A generated file that has to be formatted before it can be compared. */
interface Candidate {
  path: string;
  text: string;
  /** The fingerprint of `text`. */
  unformatted: string;
  /** What the library has now. */
  current?: string;
}

/** Compares generated files with those in the library. Paths are relative to it, except in `changes`. */
export class Reconciliation {
  readonly changes: FileChange[] = [];
  /** What the next lock says of each file. */
  readonly locked = new Map<string, LockedFile>();
  private readonly lock: Lock;

  /** @param cause Why a file's unformatted text would have changed. */
  constructor(
    private readonly libraryState: LibraryState,
    private readonly cause: Reason,
    private readonly options: PlanOptions & FormatOptions,
  ) {
    this.lock = libraryState.found.lock;
  }

  /** @param kept Those that were not generated anew, and are known to be as the lock says. */
  async compare(generated: Files, kept: ReadonlyMap<string, string>): Promise<void> {
    const { library, config, files, formatter } = this.libraryState;
    for (const [path, entry] of this.lock.files) if (kept.has(path)) this.locked.set(path, entry);
    const candidates = [...generated]
      .filter(([path]) => !kept.has(path))
      .map(([path, text]) => ({ path, text, unformatted: fingerprint(text) }))
      .filter((file) => !this.isUnchangedByLock(file))
      .map((file): Candidate => ({ ...file, current: library.text(file.path) }));

    let texts: Files = new Map(candidates.map(({ path, text }) => [library.inWorkspace(path), text]));
    if (config.format && !this.options.skipFormat) {
      const format = config.format === 'fast' ? formatFilesFast : formatFiles;
      texts = await format(texts, formatter(), files, this.options);
    }

    const differing = candidates.flatMap((file) =>
      this.changesOf(file, texts.get(library.inWorkspace(file.path)) ?? file.text),
    );
    const edited = differing.filter(({ reason }) => reason === 'hand-edited' && !this.options.force);
    const reformatted = edited.length > 0 ? await onlyReformatted(edited, formatter(), files) : new Set();
    for (const { path, unformatted, current = '' } of candidates) {
      if (reformatted.has(library.inWorkspace(path)))
        this.locked.set(path, { unformatted, written: fingerprint(current) });
    }
    for (const change of differing) if (!reformatted.has(change.path)) this.changes.push(change);
  }

  /** The same text through the same formatter gives what it gave before, so most files are never formatted again. */
  private isUnchangedByLock({ path, unformatted }: Candidate): boolean {
    const { found, identity, library } = this.libraryState;
    const entry = this.lock.files.get(path);
    if (!entry) return false;
    const isSameOutput =
      found.state === 'intact' &&
      !this.options.force &&
      this.lock.formatter === identity.formatter &&
      entry.unformatted === unformatted;

    const content = library.fingerprintOf(path);
    let isUnchanged: boolean;
    if (content === undefined) isUnchanged = !isGenerated(path) && library.mayStayDeleted(path);
    else isUnchanged = isSameOutput && (!isGenerated(path) || content === entry.written);
    if (isUnchanged) this.locked.set(path, entry);
    return isUnchanged;
  }

  private changesOf({ path, text, unformatted, current }: Candidate, after: string): FileChange[] {
    const { library, found } = this.libraryState;
    // Saves hashing a text again that formatting has not changed.
    const written = after === text && !text.includes('\r') ? unformatted : fingerprint(comparableText(after));
    const entry = this.lock.files.get(path);
    const change = { path: library.inWorkspace(path), after };
    this.locked.set(path, { unformatted, written });
    if (current === undefined) {
      return [{ ...change, action: 'create', reason: entry || this.cause === 'out-of-date' ? 'missing' : this.cause }];
    }
    const content = fingerprint(current);
    if (content === written) return [];

    const isAsLocked = recordsContent(this.lock, path, content);
    if (!isGenerated(path)) {
      // A scaffold is never rewritten, so the lock goes on remembering what it was at first.
      this.locked.set(path, { unformatted, written: isAsLocked ? content : (entry?.written ?? written) });
      return [];
    }
    const update = {
      ...change,
      action: 'update',
      before: current,
      keepCopy: !isAsLocked || found.state !== 'intact',
    } as const;
    if (!isAsLocked && isHandEdit(this.libraryState, path, current)) return [{ ...update, reason: 'hand-edited' }];
    const isSameText =
      entry?.unformatted === unformatted && this.lock.formatter !== this.libraryState.identity.formatter;
    return [{ ...update, reason: isSameText ? 'formatter-changed' : this.cause }];
  }
}

/** Whether a generated file that is not as the lock says must be taken for someone's work. Without a lock nobody can tell. */
export function isHandEdit({ found: { state, lock } }: LibraryState, path: string, current: string): boolean {
  if (state !== 'intact' && state !== 'altered') return false;
  return listsFile(lock, path) || !hasGeneratedNotice(current);
}
