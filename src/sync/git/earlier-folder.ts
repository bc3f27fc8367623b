import { posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import { CONFIG_FILE, readConfig } from '../../config/parse-config.js';
import type { CommitFiles } from './commit-files.js';

/** A library that was not there has either been moved since, or is new. */
export function earlierFolder(commit: CommitFiles, files: FileSystem, library: string): string | undefined {
  if (commit.paths.has(posix.join(library, CONFIG_FILE))) return library;
  const sourcesIn = (from: FileSystem, folder: string): string[] =>
    readConfig(from, folder).sources.map(({ name }) => name);
  const sources = sourcesIn(files, library);
  return [...commit.paths]
    .filter((path) => posix.basename(path) === CONFIG_FILE && files.kindOf(path) === undefined)
    .map((path) => posix.dirname(path))
    .find((folder) => sourcesIn(commit, folder).some((name) => sources.includes(name)));
}
