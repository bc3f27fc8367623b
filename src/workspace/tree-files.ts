import type { Tree } from '@nx/devkit';
import { join, posix } from 'node:path';
import { type FileSystem, isLink } from '../base/file-system.js';
import { applyPlan, type Plan } from '../sync/index.js';

/** An Nx `Tree` as the core's file interface. */
export function treeFiles(tree: Tree): FileSystem {
  const isFolder = (path: string): boolean => !tree.isFile(path) && !isLink(join(tree.root, path));
  return {
    root: tree.root,
    read: (path) => (tree.isFile(path) ? (tree.read(path) ?? undefined) : undefined),
    kindOf(path) {
      if (tree.isFile(path)) return 'file';
      return tree.exists(path) ? 'folder' : undefined;
    },
    list: (folder) => tree.children(folder).map((name) => ({ name, isFolder: isFolder(posix.join(folder, name)) })),
    write: (path, content) => tree.write(path, content),
    remove: (path) => tree.delete(path),
  };
}

/**
 * Carries out a plan, and gives notices for the user. A tree is flushed in the order that its files were first
 * written, so each is written once: the lock then comes last, and a flush that is killed leaves the old one.
 */
export function applyToTree(tree: Tree, plan: Plan): string[] {
  const writes = new Map<string, string | Buffer>();
  const write: FileSystem['write'] = (path, content) => {
    writes.delete(path);
    writes.set(path, content);
  };
  const notices = applyPlan({ ...treeFiles(tree), write }, plan);
  for (const [path, content] of writes) tree.write(path, content);
  return notices;
}
