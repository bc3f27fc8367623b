import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { toPosix } from './file-system.js';

/** The folders that lead from the git repository's root to a workspace inside it. */
export function foldersFromRepository(workspaceRoot: string): string[] {
  let folder = workspaceRoot;
  while (!existsSync(join(folder, '.git'))) {
    if (dirname(folder) === folder) return [];
    folder = dirname(folder);
  }
  return toPosix(workspaceRoot.slice(folder.length)).split('/').filter(Boolean);
}
