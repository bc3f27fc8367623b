import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, parse, posix, relative, resolve } from 'node:path';
import { unlessBad } from '../base/diagnostic.js';
import { Disk } from '../base/disk.js';
import { filesUnder, type FileSystem, foldersUpFrom, isWithin, toPosix } from '../base/file-system.js';
import { isGlob } from '../base/glob.js';
import { manifestAt } from '../base/manifest.js';
import { CONFIG_FILE, readConfig } from '../config/parse-config.js';

const WORKSPACE_MARKERS = ['nx.json', 'pnpm-workspace.yaml', 'lerna.json', 'rush.json', '.git'];
/** Where builds and tests leave copies of a library. */
const OUTPUT_FOLDERS = /^(\..*|dist|tmp|coverage)$/;

/** The absolute folders of the data layers that a command is about. Without any, the folder itself, to be reported. */
export function findLibraries(cwd: string, directory?: string): string[] {
  const named = resolve(cwd, directory ?? '.');
  const folder = basename(named) === CONFIG_FILE ? dirname(named) : named;
  const isLibrary = (each: string): boolean => existsSync(join(each, CONFIG_FILE));
  if (isLibrary(folder)) return [folder];

  const below = filesUnder(new Disk(folder), '.', (inner) => !OUTPUT_FOLDERS.test(posix.basename(inner)))
    .filter((path) => posix.basename(path) === CONFIG_FILE)
    .map((path) => dirname(join(folder, path)))
    .sort();
  if (below.length > 0) return below;
  return [(directory === undefined ? foldersUpFrom(folder).find(isLibrary) : undefined) ?? folder];
}

/** The workspace around a library, which is all that may be read for it. */
export function workspaceOf(given: string, cwd?: string): { files: FileSystem; library: string } {
  const folder = existsSync(given) ? realpathSync(given) : given;
  const marked = foldersUpFrom(folder).find(isWorkspaceRoot);
  const files = marked === undefined ? unmarkedWorkspace(folder, cwd && realpathSync(cwd)) : new Disk(marked);
  return { files, library: relativePath(files.root, folder) };
}

function isWorkspaceRoot(folder: string): boolean {
  if (WORKSPACE_MARKERS.some((marker) => existsSync(join(folder, marker)))) return true;
  return 'workspaces' in manifestAt(new Disk(folder), 'package.json');
}

/** With nothing to mark a root, it is the smallest folder that holds the library, its package and all that it names. */
function unmarkedWorkspace(folder: string, cwd?: string): FileSystem {
  const top = parse(folder).root;
  const owner = foldersUpFrom(folder).find((each) => existsSync(join(each, 'package.json')));
  const parts = [owner ?? folder, ...namedFolders(top, folder)];
  if (cwd && isWithin('.', relativePath(cwd, folder)) && !isWithin('.', relativePath(cwd, homedir()))) parts.push(cwd);
  const root =
    foldersUpFrom(folder).find((each) => parts.every((part) => isWithin('.', relativePath(each, part)))) ?? top;
  // A `$ref` must not be able to read a whole disk or home folder just because a schema lies far away.
  const isTooWide = isWithin('.', relativePath(root, homedir()));
  return new Disk(root, isTooWide ? parts.map((part) => relativePath(root, part)) : undefined);
}

function namedFolders(top: string, folder: string): string[] {
  // The command reads the config again, and reports a bad one with a shorter path.
  const config = unlessBad(() => readConfig(new Disk(top), relativePath(top, folder)));
  if (!config) return [];
  const patterns = config.sources.flatMap(({ schema, documents, overlays }) => [...schema, ...documents, ...overlays]);
  if (config.templates !== undefined) patterns.push(`${config.templates}/*`);
  return patterns.map((pattern) => {
    const parents = foldersUpFrom(dirname(join(top, pattern.replace(/^!/, ''))));
    return parents.find((parent) => !isGlob(parent) || existsSync(parent)) ?? top;
  });
}

export function relativePath(from: string, to: string): string {
  return toPosix(relative(from, to)) || '.';
}
