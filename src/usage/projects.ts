import { basename, join, posix } from 'node:path';
import type { FileSystem } from '../base/file-system.js';
import { isRecord } from '../base/json.js';
import { JsonDocument } from '../base/json-document.js';
import { unlessBad } from '../base/diagnostic.js';
import { manifestAt } from '../base/manifest.js';

/** The names of Nx's projects, by their folders. */
export type ProjectRoots = ReadonlyMap<string, string>;

/** Tells which project a file lies in: by Nx's own list where there is one, else by the nearest manifest. */
export function projectFinder(files: FileSystem, known?: ProjectRoots): (file: string) => string | undefined {
  const byFolder = new Map<string, string | undefined>();
  const projectOf = (path: string): string | undefined => {
    const folder = posix.dirname(path);
    if (!byFolder.has(folder)) {
      const own = known ? known.get(folder) : declaredName(files, folder);
      byFolder.set(folder, own ?? (folder === '.' ? undefined : projectOf(folder)));
    }
    return byFolder.get(folder);
  };
  return projectOf;
}

function declaredName(files: FileSystem, folder: string): string | undefined {
  const { name, nx } = manifestAt(files, posix.join(folder, 'package.json'));
  const projectFile = posix.join(folder, 'project.json');
  const text = files.read(projectFile)?.toString();
  // The root's package.json describes the workspace, unless it says that it is a project too.
  if (text === undefined && folder === '.' && nx === undefined) return undefined;
  const project = text === undefined ? undefined : unlessBad(() => new JsonDocument(text, projectFile).value);
  const names = [
    nameIn(project),
    nameIn(nx),
    name,
    text === undefined ? undefined : basename(join(files.root, folder)),
  ];
  return names.find((each) => typeof each === 'string');
}

function nameIn(settings: unknown): unknown {
  return isRecord(settings) ? settings['name'] : undefined;
}
