import type { FileChange, Tree } from '@nx/devkit';
import { posix } from 'node:path';
import { Disk } from '../../base/disk.js';
import { isWithin, relativeTo } from '../../base/file-system.js';

/** A `Tree` for a folder without Nx, which exports none of its own. The disk is left alone until `flush`. */
export class StagedTree implements Tree {
  private readonly disk: Disk;
  /** Null stands for a deleted file. */
  private readonly staged = new Map<string, Buffer | null>();

  constructor(readonly root: string) {
    this.disk = new Disk(root);
  }

  read(path: string): Buffer | null;
  read(path: string, encoding: BufferEncoding): string | null;
  read(path: string, encoding?: BufferEncoding): Buffer | string | null {
    const staged = this.staged.get(posix.normalize(path));
    const content = staged === undefined ? (this.disk.read(path) ?? null) : staged;
    return content && encoding ? content.toString(encoding) : content;
  }

  write(path: string, content: Buffer | string): void {
    this.staged.set(posix.normalize(path), Buffer.from(content));
  }

  delete(path: string): void {
    this.staged.set(posix.normalize(path), null);
  }

  isFile(path: string): boolean {
    const staged = this.staged.get(posix.normalize(path));
    return staged === undefined ? this.disk.kindOf(path) === 'file' : staged !== null;
  }

  exists(path: string): boolean {
    return this.isFile(path) || this.disk.kindOf(path) === 'folder' || this.children(path).length > 0;
  }

  children(path: string): string[] {
    const folder = posix.normalize(path);
    const names = new Set(this.disk.list(folder).map(({ name }) => name));
    for (const [file, content] of this.staged) {
      if (file === folder || !isWithin(folder, file)) continue;
      const [name = '', deeper] = relativeTo(folder, file).split('/');
      if (content) names.add(name);
      else if (deeper === undefined) names.delete(name);
    }
    return [...names];
  }

  listChanges(): FileChange[] {
    return [...this.staged].flatMap(([path, content]): FileChange[] => {
      const before = this.disk.read(path);
      if (!content) return before ? [{ path, type: 'DELETE', content }] : [];
      return before?.equals(content) ? [] : [{ path, type: before ? 'UPDATE' : 'CREATE', content }];
    });
  }

  rename(): never {
    throw new Error('A staged tree cannot rename files.');
  }

  changePermissions(): never {
    throw new Error('A staged tree cannot change permissions.');
  }

  /** Writes in the order that the files were first staged, so a library's lock follows its code. */
  flush(): void {
    for (const { path, content } of this.listChanges()) {
      if (content) this.disk.write(path, content);
      else this.disk.remove(path);
    }
  }
}
