import { posix } from 'node:path';
import { decodeText, isPlainUtf8 } from './decode.js';
import { InputError, type Place, type Warn } from './diagnostic.js';
import { COPY_INTO_WORKSPACE, type FileSystem, isWithin, realPathOf } from './file-system.js';
import { fingerprint } from './fingerprint.js';
import { expandGlobs } from './glob.js';
import type { Inputs } from './inputs.js';
import { LARGEST_SOURCE_BYTES, tooLarge } from './size-limit.js';
import { didYouMean } from './suggest.js';

/** Reads the workspace and remembers what was read, so that the lock can list it. */
export class RecordedInputs implements Inputs {
  /** The fingerprint of each file, by path. */
  readonly read = new Map<string, string>();
  readonly globs: { patterns: readonly string[]; matches: readonly string[] }[] = [];
  /** A schema is read twice in a row: for its kind, then for its content. */
  private last?: { path: string; text: string };

  constructor(
    private readonly files: FileSystem,
    private readonly warn?: Warn,
  ) {}

  text(given: string, namedAt: Place): string {
    const path = posix.normalize(given);
    const { last } = this;
    this.last = undefined;
    if (last?.path === path) return last.text;

    const bytes = this.bytesOf(path, namedAt);
    if (this.read.has(path)) return decodeText(bytes, path);

    const text = decodeText(bytes, path, this.warn);
    this.read.set(path, fingerprint(isPlainUtf8(bytes) ? bytes : text));
    this.last = { path, text };
    return text;
  }

  glob(patterns: readonly string[]): string[] {
    const matches = expandGlobs(this.files, patterns);
    this.globs.push({ patterns, matches });
    return [...matches];
  }

  /** What `read` would hold for a file. */
  fingerprintOf(file: string): string {
    const bytes = this.bytesOf(file, { file });
    return fingerprint(isPlainUtf8(bytes) ? bytes : decodeText(bytes, file));
  }

  private bytesOf(path: string, namedAt: Place): Buffer {
    this.refuseOutside(path, namedAt);
    const bytes = this.files.read(path);
    if (!bytes) throw this.missing(path, namedAt);
    if (bytes.length > LARGEST_SOURCE_BYTES) throw tooLarge(path);
    return bytes;
  }

  private refuseOutside(path: string, namedAt: Place): void {
    const isInside = (each: string): boolean => (this.files.confinedTo ?? ['.']).some((area) => isWithin(area, each));
    if (isInside(path) && isInside(realPathOf(this.files, path))) return;
    const how = isInside(path) ? 'leads out of the workspace through a symbolic link' : 'lies outside the workspace';
    throw new InputError({
      ...namedAt,
      cause: `${JSON.stringify(path)} ${how}.`,
      remedy: COPY_INTO_WORKSPACE,
    });
  }

  private missing(path: string, namedAt: Place): InputError {
    if (this.files.kindOf(path) === 'folder') {
      return new InputError({ ...namedAt, cause: `${JSON.stringify(path)} is a folder.`, remedy: 'Name a file.' });
    }
    const neighbours = this.files.list(posix.dirname(path)).map(({ name }) => name);
    const remedy =
      didYouMean(posix.basename(path), neighbours) ??
      'Create the file or correct the path, which is relative to the file that names it.';
    return new InputError({ ...namedAt, cause: `${JSON.stringify(path)} does not exist.`, remedy });
  }
}
