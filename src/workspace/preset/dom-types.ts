import type { FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';

/** With project references Nx gives a library no DOM types, and the page moves the focus. */
export function addDomTypes(files: FileSystem, root: string): void {
  for (const { name } of files.list(root).filter((file) => /^tsconfig\.\w+\.json$/.test(file.name))) {
    const tsconfig = new JsonFile<{ compilerOptions?: { lib?: string[] } }>(files, `${root}/${name}`);
    if (!tsconfig.value.compilerOptions?.lib) tsconfig.set(['compilerOptions', 'lib'], ['es2022', 'dom']);
  }
}
