import { InputError } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { readConfig } from '../../config/parse-config.js';
import { OUTLINE_FORMAT, outlineOf, type ApiOutline } from '../../model/changes/outline.js';
import { readLock } from '../lock/lock.js';
import { CommitFiles } from './commit-files.js';
import { earlierFolder } from './earlier-folder.js';

/** A library's methods at a git ref: from its lock there, else from its schemas there. */
export async function apiAt(ref: string, files: FileSystem, library: string): Promise<ApiOutline> {
  const commit = new CommitFiles(files.root, ref);
  let locked: ApiOutline | undefined;
  try {
    const folder = earlierFolder(commit, files, library);
    if (folder === undefined) return { format: OUTLINE_FORMAT, methods: {}, types: {} };
    locked = readLock(commit, folder).lock.api;
    if (locked?.format === OUTLINE_FORMAT) return locked;
    const { buildModel } = await import('../build-model.js');
    return outlineOf(await buildModel(readConfig(commit, folder), new RecordedInputs(commit), () => undefined));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // An older lock knows less than the schemas, but those need not have been committed.
    if (locked) return locked;
    throw new InputError(...error.diagnostics.map((each) => ({ ...each, cause: `At ${ref}: ${each.cause}` })));
  }
}
