import { posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import type { Tsconfig } from '../workspace.js';
import { CONTRACTS, MAIN_ENTRY, pathEntry } from './entry-paths.js';

/**
 * `nx g move` removes the `./` that `pathEntry` puts into a path, so a second move leaves the paths behind. This points
 * them at the library again, where it is plain which one they belong to, and gives a line for each.
 */
export function fixMovedPaths(files: FileSystem, libraries: readonly string[]): string[] {
  if (libraries.length === 0) return [];
  const tsconfig = new JsonFile<Tsconfig>(files, 'tsconfig.base.json');
  const { paths = {}, baseUrl = '.' } = tsconfig.value.compilerOptions ?? {};
  const targets = new Map(Object.entries(paths).map(([key, [first = '']]) => [key, posix.join(baseUrl, first)]));
  const named = new Set(targets.values());

  const vacated = [...named]
    .filter((target) => target.endsWith(`/${CONTRACTS}`))
    .map((target) => target.slice(0, -CONTRACTS.length))
    .filter((folder) => !files.kindOf(`${folder}src`));
  const moved = libraries.filter((root) => named.has(`${root}/${MAIN_ENTRY}`) && !named.has(`${root}/${CONTRACTS}`));
  const [from, otherVacated] = vacated;
  const [to, otherMoved] = moved;
  if (from === undefined || to === undefined || otherVacated || otherMoved) return [];

  const leftBehind = [...targets].filter(([, target]) => target.startsWith(`${from}src/`));
  for (const [key, target] of leftBehind) {
    tsconfig.set(['compilerOptions', 'paths', key], [pathEntry(to, target.slice(from.length), baseUrl)]);
  }
  return leftBehind.map(([key]) => `${tsconfig.path}: ${key} has moved to ${to}`);
}
