import { posix } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { CONFIG_FILE, readConfig } from '../../config/parse-config.js';
import { outlineOf, type ApiOutline } from '../../model/changes/outline.js';
import { readLock } from '../lock/lock.js';
import { CommitFiles } from './commit-files.js';

/** A library's methods at a git ref: from its lock there, else from its schemas there. */
export async function apiAt(ref: string, files: FileSystem, library: string): Promise<ApiOutline> {
  const commit = new CommitFiles(files.root, ref);
  try {
    const folder = earlierFolder(commit, files, library);
    if (folder === undefined) return { methods: {}, types: {} };
    const { lock } = readLock(commit, folder);
    if (lock.api) return lock.api;
    const { buildModel } = await import('../build-model.js');
    return outlineOf(await buildModel(readConfig(commit, folder), new RecordedInputs(commit), () => undefined));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(...error.diagnostics.map((each) => ({ ...each, cause: `At ${ref}: ${each.cause}` })));
  }
}

/** A library that was not there has either been moved since, or is new. */
function earlierFolder(commit: CommitFiles, files: FileSystem, library: string): string | undefined {
  if (commit.paths.has(posix.join(library, CONFIG_FILE))) return library;
  const sourcesIn = (from: FileSystem, folder: string): string[] =>
    readConfig(from, folder).sources.map(({ name }) => name);
  const sources = sourcesIn(files, library);
  return [...commit.paths]
    .filter((path) => posix.basename(path) === CONFIG_FILE && files.kindOf(path) === undefined)
    .map((path) => posix.dirname(path))
    .find((folder) => sourcesIn(commit, folder).some((name) => sources.includes(name)));
}
