import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import type { FileSystem, FolderEntry } from '../../base/file-system.js';

/** The workspace as it was where the current branch left a git ref. It can only be read. */
export class CommitFiles implements FileSystem {
  readonly paths: ReadonlySet<string>;
  readonly commit: string;
  /** For each folder, the names in it and whether each is a folder. */
  private readonly folders = new Map<string, Map<string, boolean>>();

  constructor(
    readonly root: string,
    ref: string,
  ) {
    const named = this.git('rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`)
      ?.toString()
      .trim();
    if (!named) {
      throw new InputError({
        file: '--base',
        cause: `Git knows no commit ${JSON.stringify(ref)} here.`,
        remedy: 'Check the name, and fetch it: a CI checkout is often shallow (fetch-depth: 0 in GitHub Actions).',
      });
    }
    // What was added to the base since would otherwise look as if this branch had removed it.
    this.commit = this.git('merge-base', named, 'HEAD')?.toString().trim() ?? named;
    const listing = this.git('ls-tree', '-r', '-z', '--name-only', this.commit)?.toString() ?? '';
    this.paths = new Set(listing.split('\0').filter(Boolean));
    for (const path of this.paths) this.addEntry(path, false);
  }

  read(path: string): Buffer | undefined {
    return this.paths.has(path) ? this.git('cat-file', 'blob', `${this.commit}:./${path}`) : undefined;
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    if (this.paths.has(path)) return 'file';
    return this.folders.has(path) ? 'folder' : undefined;
  }

  list(folder: string): FolderEntry[] {
    return [...(this.folders.get(folder) ?? [])].map(([name, isFolder]) => ({ name, isFolder }));
  }

  write(): never {
    throw new Error('A commit cannot be changed.');
  }

  remove(): never {
    return this.write();
  }

  private addEntry(path: string, isFolder: boolean): void {
    const parent = posix.dirname(path);
    if (!this.folders.has(parent)) {
      this.folders.set(parent, new Map());
      if (parent !== '.') this.addEntry(parent, true);
    }
    this.folders.get(parent)?.set(posix.basename(path), isFolder);
  }

  private git(...args: string[]): Buffer | undefined {
    const { status, stdout } = spawnSync('git', args, { cwd: this.root, maxBuffer: Infinity, windowsHide: true });
    return status === 0 ? stdout : undefined;
  }
}
