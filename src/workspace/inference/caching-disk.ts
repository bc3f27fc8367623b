import { posix } from 'node:path';
import { Disk } from '../../base/disk.js';
import type { FolderEntry } from '../../base/file-system.js';

/** The disk for one pass over many libraries, which ask for the same folders and the same absent files. */
export class CachingDisk extends Disk {
  private readonly listings = new Map<string, FolderEntry[]>();

  override list(folder: string): FolderEntry[] {
    const entries = this.listings.get(folder) ?? super.list(folder);
    this.listings.set(folder, entries);
    return entries;
  }

  override kindOf(path: string): 'file' | 'folder' | undefined {
    return this.mayExist(path) ? super.kindOf(path) : undefined;
  }

  private mayExist(path: string): boolean {
    const name = posix.basename(path);
    return this.listings.get(posix.dirname(path))?.some((entry) => entry.name === name) ?? true;
  }
}
