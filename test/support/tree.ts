import { tmpdir } from 'node:os';
import type { Tree } from '@nx/devkit';
import { scratchFolder } from './library.js';

/** Nx's test trees lie at `/virtual`, and its file search prints a warning where a root does not exist. */
export function inEmptyFolder(tree: Tree): Tree {
  return Object.assign(tree, { root: scratchFolder({}, tmpdir()) });
}
