import { posix } from 'node:path';
import { unlessBad } from '../base/diagnostic.js';
import type { FileSystem } from '../base/file-system.js';
import { JsonFile } from '../base/json-file.js';

const ROOT_TSCONFIGS = ['tsconfig.base.json', 'tsconfig.json'];
const CONTRACTS_ENTRY = /^(?:(.+)\/)?src\/lib\/contracts\/([^/*]+)\/index\.ts$/;

interface Aliases {
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
}

/**
 * Removes the path that the generator gave a source's contracts, once they are gone, and gives a line for each.
 * @param libraries They must be in sync: before that, a missing file may only be one that git ignores.
 */
export function removeStaleAliases(files: FileSystem, libraries: readonly string[]): string[] {
  const path = ROOT_TSCONFIGS.find((each) => files.kindOf(each) === 'file');
  const tsconfig = path === undefined ? undefined : unlessBad(() => new JsonFile<Aliases | null>(files, path));
  if (!tsconfig) return [];
  const { paths, baseUrl } = tsconfig.value?.compilerOptions ?? {};
  const stale = Object.entries(paths ?? {}).filter(([alias, targets]) => {
    if (!Array.isArray(targets) || targets.length !== 1) return false;
    const target = posix.join(String(baseUrl ?? '.'), String(targets[0]));
    const [, library = '.', source] = CONTRACTS_ENTRY.exec(target) ?? [];
    const isGeneratorsOwn =
      source !== undefined && libraries.includes(library) && alias.endsWith(`/contracts/${source}`);
    return isGeneratorsOwn && !files.kindOf(target);
  });
  for (const [alias] of stale) tsconfig.remove(['compilerOptions', 'paths', alias]);
  return stale.map(([alias]) => `${tsconfig.path}: ${alias} is removed, since its source is gone.`);
}
