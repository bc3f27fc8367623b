import type { FileSystem } from '../base/file-system.js';

/** The files as they would be after a write to one that exists. Nothing reaches the disk, and nothing is removed. */
export function stagedFiles(files: FileSystem): FileSystem {
  const written = new Map<string, Buffer>();
  return {
    root: files.root,
    confinedTo: files.confinedTo,
    read: (path) => written.get(path) ?? files.read(path),
    kindOf: (path) => files.kindOf(path),
    list: (folder) => files.list(folder),
    write: (path, content) => void written.set(path, Buffer.from(content)),
    remove: () => undefined,
  };
}
