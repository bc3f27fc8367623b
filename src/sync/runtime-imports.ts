// The runtime modules that hand-written code imports by path. The library has to keep a file for each.
import { isWithin } from '../base/file-system.js';
import { isScript } from '../base/scripts.js';
import type { Files } from '../emit/context.js';
import { isGenerated } from '../emit/paths.js';
import { runtimeImportsOf, runtimeImportsOfTemplate } from '../emit/runtime/imports.js';
import type { LibraryFiles } from './library-files.js';
import type { LibraryState } from './library-state.js';

/** Sorted. */
export function runtimeImportsIn(userFiles: Files): string[] {
  return [...new Set([...userFiles].flatMap(([path, text]) => runtimeImportsOf(path, text)))].sort();
}

export function userScriptsOf(library: LibraryFiles): Files {
  const paths = library.paths.filter((path) => !isGenerated(path) && isScript(path));
  return new Map(paths.map((path) => [path, library.text(path) ?? '']));
}

/**
 * The user's scripts as a sync will leave them: with the scaffolds that it writes, and without those that it deletes.
 * @param isRemoved Asked of each file that is not among `generated`.
 */
export function userScriptsAfterSync(
  { library, found }: LibraryState,
  generated: Files,
  isRemoved: (path: string) => boolean,
): Files {
  const staysDeleted = (path: string): boolean => found.lock.files.has(path) && library.mayStayDeleted(path);
  const written = [...generated].filter(([path]) => !isGenerated(path) && isScript(path) && !staysDeleted(path));
  const staying = [...userScriptsOf(library)].filter(([path]) => generated.has(path) || !isRemoved(path));
  return new Map([...written, ...staying]);
}

/** @param inputs The files that the run has read. */
export function runtimeImportsOfTemplates(
  { config: { templates }, files }: LibraryState,
  inputs: Iterable<string>,
): string[] {
  if (templates === undefined) return [];
  return [...inputs]
    .filter((path) => isWithin(templates, path))
    .flatMap((path) => runtimeImportsOfTemplate(String(files.read(path))));
}
