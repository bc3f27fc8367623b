import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';

/** The workspace's files: the disk, or an Nx `Tree`. Paths use forward slashes and are relative to `root`. */
export interface FileSystem {
  /** The workspace's folder on disk, where packages and symbolic links are looked up. */
  readonly root: string;
  /** The only folders that may be read, where that is less than the whole workspace. */
  readonly confinedTo?: readonly string[];
  /** Undefined where there is no such file. */
  read(path: string): Buffer | undefined;
  kindOf(path: string): 'file' | 'folder' | undefined;
  /** Empty where there is no such folder. */
  list(folder: string): FolderEntry[];
  /** Makes the folders it needs. */
  write(path: string, content: string | Buffer): void;
  /** Removes a file, and the folders that this leaves empty. */
  remove(path: string): void;
}

export interface FolderEntry {
  name: string;
  /** False for a link, wherever it leads. */
  isFolder: boolean;
}

/** Ends a loop of symbolic links. Linux has the same limit. */
const MOST_LINKS = 40;

/** The remedy for any input that lies outside the workspace. */
export const COPY_INTO_WORKSPACE = 'Copy it into the workspace, so that every checkout generates the same code.';

export function toPosix(path: string): string {
  return path.split(sep).join('/');
}

/** Whether a relative path is the folder or lies in it, going by their names alone. */
export function isWithin(folder: string, path: string): boolean {
  const normal = posix.normalize(path);
  if (normal === '..' || normal.startsWith('../') || isAbsolute(normal)) return false;
  return folder === '.' || normal === folder || normal.startsWith(`${folder}/`);
}

/** Leads from a folder of the workspace to one of its paths, whatever the current directory. */
export function relativeTo(folder: string, path: string): string {
  return posix.relative(`/${folder}`, `/${path}`) || '.';
}

/** A folder and each one above it. Those of a relative path end with `.`. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

/** Where a path leads once symbolic links are followed, relative to the workspace. It need not exist. */
export function realPathOf({ root }: FileSystem, path: string): string {
  return toPosix(relative(followLinks(root), followLinks(join(root, path)))) || '.';
}

/** Also follows a link whose target is not there, since writing to it would create that target. */
function followLinks(path: string, linksLeft = MOST_LINKS): string {
  if (existsSync(path)) return realpathSync.native(path);
  if (dirname(path) === path) return path;
  const folder = followLinks(dirname(path), linksLeft);
  if (linksLeft === 0 || !isLink(path)) return join(folder, basename(path));
  return followLinks(resolve(folder, readlinkSync(path)), linksLeft - 1);
}

export function isLink(absolutePath: string): boolean {
  try {
    return lstatSync(absolutePath, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  } catch {
    return false;
  }
}

/** The files under a folder, in no particular order. Links to folders are not followed. */
export function filesUnder(files: FileSystem, folder: string, enters: (folder: string) => boolean): string[] {
  const found: string[] = [];
  const visit = (parent: string): void => {
    for (const { name, isFolder } of files.list(parent)) {
      const path = parent === '.' ? name : `${parent}/${name}`;
      if (!isFolder) found.push(path);
      else if (name !== 'node_modules' && enters(path)) visit(path);
    }
  };
  visit(folder);
  return found;
}

/** A path as it was typed, from the workspace root and with forward slashes. */
export function inWorkspace(workspaceRoot: string, path: string): string {
  return posix.normalize(isAbsolute(path) ? toPosix(relative(workspaceRoot, path)) : path.replaceAll('\\', '/'));
}

/** The same for a folder, which may be typed with a slash at its end. */
export function folderInWorkspace(workspaceRoot: string, path: string): string {
  return inWorkspace(workspaceRoot, path).replace(/\/$/, '');
}
