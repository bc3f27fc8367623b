import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { InputError } from './diagnostic.js';
import { errorCodeOf } from './error-code.js';
import type { FileSystem, FolderEntry } from './file-system.js';
import { retryRename } from './retry-rename.js';
import { LARGEST_SOURCE_BYTES, tooLarge } from './size-limit.js';

/** Ends the name of a file that is being written. One that is found later was left by a killed run. */
export const UNFINISHED_ENDING = '.data-layer-tmp';

const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

export class Disk implements FileSystem {
  private readonly knownFolders = new Set<string>();

  constructor(
    readonly root: string,
    readonly confinedTo?: readonly string[],
  ) {}

  read(path: string): Buffer | undefined {
    return this.attempt('read', path, (absolute) => {
      // Opening a named pipe would otherwise wait for a writer.
      const file = openSync(absolute, constants.O_RDONLY | constants.O_NONBLOCK);
      try {
        const stats = fstatSync(file);
        if (stats.size > LARGEST_SOURCE_BYTES) throw tooLarge(path);
        return stats.isFile() ? readUpTo(stats.size, file) : undefined;
      } finally {
        closeSync(file);
      }
    });
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const stats = this.attempt('read', path, (absolute) => statSync(absolute, { throwIfNoEntry: false }));
    if (!stats) return undefined;
    return stats.isDirectory() ? 'folder' : 'file';
  }

  list(folder: string): FolderEntry[] {
    const entries = this.attempt('read', folder, (absolute) => readdirSync(absolute, { withFileTypes: true }));
    return (entries ?? []).map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  }

  /** The file appears whole or not at all, and a link in its place is replaced, not written through. */
  write(path: string, content: string | Buffer): void {
    this.attempt('written', path, (absolute) => {
      const folder = dirname(absolute);
      if (!this.knownFolders.has(folder)) mkdirSync(folder, { recursive: true });
      this.knownFolders.add(folder);
      const unfinished = join(folder, `.${process.pid}${UNFINISHED_ENDING}`);
      writeFileSync(unfinished, content);
      retryRename(() => renameSync(unfinished, absolute));
    });
  }

  remove(path: string): void {
    this.attempt('removed', path, (absolute) => rmSync(absolute, { force: true }));
    this.knownFolders.clear();
    try {
      for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
        if (this.kindOf(folder)) rmdirSync(join(this.root, folder));
      }
    } catch {
      // The first folder that is not empty stays, and so do those above it.
    }
  }

  private attempt<T>(verb: 'read' | 'written' | 'removed', file: string, act: (absolute: string) => T): T | undefined {
    try {
      return act(join(this.root, file));
    } catch (error) {
      const code = errorCodeOf(error);
      if (code === undefined) throw error;
      if (verb === 'read' && NO_SUCH_FILE.includes(code)) return;
      const remedy = 'Check its permissions, the folders on its path and the free space, then run the command again.';
      throw new InputError({ file, cause: `It cannot be ${verb} (${code}).`, remedy });
    }
  }
}

/** `readFileSync` would ask for the size again, and system calls are most of the time of a check. */
function readUpTo(size: number, file: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  for (let filled = 0; filled < size;) {
    const count = readSync(file, bytes, filled, size - filled, filled);
    if (count === 0) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}
