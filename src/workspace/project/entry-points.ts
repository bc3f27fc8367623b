import { posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import type { Workspace } from '../workspace.js';
import { CONTRACTS, MAIN_ENTRY, pathEntry } from './entry-paths.js';
import type { Library } from './library.js';

/**
 * Makes the library's entry points importable: `<importPath>`, its framework's, `/testing` and `/contracts/<source>`.
 * One that is registered already stays as it is.
 */
export function registerEntryPoints(workspace: Workspace, library: Library): void {
  const entries = entryPointsOf(workspace.files, library.root);
  const manifest = posix.join(library.root, 'package.json');
  if (workspace.linksPackages() && workspace.has(manifest))
    addExports(new JsonFile(workspace.files, manifest), entries);
  else addPaths(workspace, library, [...entries, ...contractsBySource(workspace.files, library.root)]);
}

const SECONDARY = ['testing', ...Object.values(FRAMEWORKS).flatMap(({ emitter }) => Object.keys(emitter.entryPoints))];

type EntryPoint = [subpath: string, file: string];

function entryPointsOf(files: FileSystem, root: string): EntryPoint[] {
  const secondary = files
    .list(posix.join(root, 'src'))
    .flatMap(({ name }) => SECONDARY.filter((entryPoint) => name === `${entryPoint}.ts`))
    .sort()
    .map((name): EntryPoint => [`/${name}`, `src/${name}.ts`]);
  return [['', MAIN_ENTRY], ...secondary, ['/contracts/*', CONTRACTS]];
}

/** The wildcard covers a source that is added by hand. These let `nx g move` rename the imports of the others. */
function contractsBySource(files: FileSystem, root: string): EntryPoint[] {
  return files
    .list(posix.join(root, 'src/lib/contracts'))
    .filter(({ isFolder }) => isFolder)
    .map(({ name }) => name)
    .sort()
    .map((name) => [`/contracts/${name}`, CONTRACTS.replace('*', name)]);
}

function addExports(manifest: JsonFile<{ exports?: object }>, entries: EntryPoint[]): void {
  const { exports = {} } = manifest.value;
  for (const [subpath, file] of entries) {
    if (!Object.hasOwn(exports, `.${subpath}`)) manifest.set(['exports', `.${subpath}`], `./${file}`);
  }
}

function addPaths(workspace: Workspace, { root, importPath }: Library, entries: EntryPoint[]): void {
  const tsconfig = workspace.rootTsconfig();
  const { paths = {}, baseUrl } = tsconfig.value.compilerOptions ?? {};
  for (const [subpath, file] of entries) {
    const key = importPath + subpath;
    if (!Object.hasOwn(paths, key)) tsconfig.set(['compilerOptions', 'paths', key], [pathEntry(root, file, baseUrl)]);
  }
}
