import { posix } from 'node:path';
import { type FileSystem, foldersUpFrom } from '../../base/file-system.js';
import { isRecord } from '../../base/json.js';
import { manifestAt } from '../../base/manifest.js';
import type { Plan } from '../plan.js';
import { packagesImportedBy, withNeededPackages } from './imports.js';
import { PACKAGES } from './versions.js';

const ADD_COMMAND_BY_FILE = [
  ['pnpm-lock.yaml', 'pnpm add'],
  ['pnpm-workspace.yaml', 'pnpm add'],
  ['yarn.lock', 'yarn add'],
  ['bun.lock', 'bun add'],
  ['bun.lockb', 'bun add'],
] as const;

/**
 * Says how to install what a plan's files import and no package.json above them declares. That a package can be
 * found proves nothing: npm hoists the plugin's own Zod, and pnpm does not.
 */
export function undeclaredPackageNotices(files: FileSystem, { library, changes }: Plan): string[] {
  const folders = foldersUpFrom(library);
  const declared = new Set(folders.flatMap((folder) => dependenciesIn(files, folder)));
  const texts = changes.flatMap(({ path, after }) => (after !== undefined && /\.tsx?$/.test(path) ? [after] : []));
  const needed = withNeededPackages(packagesImportedBy(texts));
  const missing = [...PACKAGES].filter(([name]) => needed.has(name) && !declared.has(name));
  if (missing.length === 0) return [];

  const has = (folder: string, name: string): boolean => files.kindOf(posix.join(folder, name)) === 'file';
  const [, add = 'npm install'] = ADD_COMMAND_BY_FILE.find(([file]) => folders.some((each) => has(each, file))) ?? [];
  const owner = folders.find((folder) => has(folder, 'package.json')) ?? '.';
  const isPnpmRoot = has(owner, 'pnpm-workspace.yaml');
  const commands = [false, true].flatMap((isDev) => {
    const own = missing.filter(([, { dev = false }]) => dev === isDev);
    const flags = [...(isPnpmRoot ? ['-w'] : []), ...(isDev ? ['-D'] : [])];
    // In quotes, since a caret means something to some shells.
    const packages = own.map(([name, { version }]) => `"${name}@${version}"`);
    return own.length > 0 ? [`  ${[add, ...flags, ...packages].join(' ')}`] : [];
  });
  return [
    `The generated code needs packages that ${posix.join(owner, 'package.json')} lacks. Beside it, run:`,
    ...commands,
  ];
}

function dependenciesIn(files: FileSystem, folder: string): string[] {
  const { dependencies, devDependencies, peerDependencies } = manifestAt(files, posix.join(folder, 'package.json'));
  return [dependencies, devDependencies, peerDependencies].filter(isRecord).flatMap(Object.keys);
}
