import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../src/base/package-root.js';
import { type FileContents, writeFiles } from '../test/support/library.js';

/** Below this package, so that the peers and the generated code find their packages. */
export const SCRATCH = join(__dirname, 'tmp');

/** A new workspace with these files. It stays after the run, for a look or a profile. */
export function workspace(name: string, files: FileContents): string {
  const folder = join(SCRATCH, name);
  remove(folder);
  mkdirSync(folder, { recursive: true });
  writeFiles(folder, { 'nx.json': '{}', 'package.json': '{}', '.prettierrc': '{}', ...files });
  return folder;
}

/** A copy and not a link, so that the runtime finds the same Zod as the generated code. */
export function installRuntime(): void {
  const folder = join(SCRATCH, 'node_modules/nx-data-layer');
  remove(folder);
  for (const path of ['package.json', 'dist/runtime'])
    cpSync(join(packageRoot, path), join(folder, path), { recursive: true });
}

export function remove(folder: string, ...paths: string[]): void {
  for (const path of paths.length > 0 ? paths : ['.']) rmSync(join(folder, path), { recursive: true, force: true });
}
