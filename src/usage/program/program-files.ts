import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { toPosix, type FileSystem } from '../../base/file-system.js';
import { isComponentFile, scriptsOf } from '../markup/component-files.js';

/** Makes the name under which TypeScript sees the scripts of a Vue, Svelte or Astro file. */
const SCRIPT_ENDING = '.tsx';

/** The disk as TypeScript is to see it. File names are absolute, and paths are from the workspace root. */
export class ProgramFiles implements ts.ModuleResolutionHost {
  readonly root: string;
  private readonly replaced = new Map<string, string>();
  private readonly addedFolders = new Set<string>();

  constructor(files: FileSystem) {
    this.root = toPosix(realpathSync(files.root));
  }

  /** Gives a file another text, or adds one that is not on the disk. */
  replace(path: string, text: string): void {
    const fileName = this.fileNameOf(path);
    this.replaced.set(fileName, text);
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder))
      this.addedFolders.add(posix.join(this.root, folder));
  }

  fileNameOf(path: string): string {
    return posix.join(this.root, isComponentFile(path) ? path + SCRIPT_ENDING : path);
  }

  /** Undefined for the files of installed packages, and for any outside the workspace. */
  pathOf(fileName: string): string | undefined {
    const start = posix.join(this.root, '/');
    if (!fileName.startsWith(start)) return undefined;
    const path = (componentBehind(fileName) ?? fileName).slice(start.length);
    return /(^|\/)node_modules\//.test(path) ? undefined : path;
  }

  /** As it is written, markup included. */
  textOf(path: string): string | undefined {
    const fileName = posix.join(this.root, path);
    return this.replaced.get(fileName) ?? ts.sys.readFile(fileName);
  }

  readonly readFile = (fileName: string): string | undefined => {
    const component = componentBehind(fileName);
    if (component === undefined) return this.replaced.get(fileName) ?? ts.sys.readFile(fileName);
    return scriptsOf(ts.sys.readFile(component) ?? '');
  };

  readonly fileExists = (fileName: string): boolean =>
    this.replaced.has(fileName) || ts.sys.fileExists(componentBehind(fileName) ?? fileName);

  readonly directoryExists = (folder: string): boolean =>
    this.addedFolders.has(folder) || ts.sys.directoryExists(folder);

  readonly realpath = (fileName: string): string => toPosix(ts.sys.realpath?.(fileName) ?? fileName);

  readonly getCurrentDirectory = (): string => this.root;
}

function componentBehind(fileName: string): string | undefined {
  const stem = fileName.slice(0, -SCRIPT_ENDING.length);
  return fileName.endsWith(SCRIPT_ENDING) && isComponentFile(stem) && ts.sys.fileExists(stem) ? stem : undefined;
}
