import type { FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';

/** The preset's mocks are loaded with a top-level await. */
export function allowTopLevelAwait(files: FileSystem, root: string): void {
  new JsonFile(files, `${root}/tsconfig.json`).set(['compilerOptions', 'target'], 'es2022');
}
