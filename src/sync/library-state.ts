import { posix } from 'node:path';
import type { FileSystem } from '../base/file-system.js';
import { fingerprint } from '../base/fingerprint.js';
import { JsonDocument } from '../base/json-document.js';
import type { Config } from '../config/config.js';
import { CONFIG_FILE, parseConfig, readConfigText } from '../config/parse-config.js';
import { isGenerated } from '../emit/paths.js';
import { codegenPackages } from './codegen-identity.js';
import { findFormatter, formatterIdentity, type Formatter, withoutIgnoreFile } from './format/find-formatter.js';
import { pinnedVersionOf, pluginIdentity } from './installed.js';
import { hasGeneratedNotice, LibraryFiles } from './library-files.js';
import { readLock, type FoundLock, type Lock } from './lock/lock.js';
import { inputsAreUnchanged } from './lock/locked-inputs.js';
import { runtimeImportsIn, userScriptsOf } from './runtime-imports.js';

/** All that can be known of a library without generating it. */
export interface LibraryState {
  files: FileSystem;
  library: LibraryFiles;
  config: Config;
  found: FoundLock;
  /** Looked for on first use, since a library that is not formatted needs none. */
  formatter: () => Formatter;
  /** What a lock written now would record of the set-up. */
  identity: Pick<Lock, 'plugin' | 'formatter' | 'config'>;
}

export function readLibraryState(files: FileSystem, folder: string): LibraryState {
  const text = readConfigText(files, folder);
  const config = parseConfig(text, folder, files.root);
  const found = readLock(files, config.root);
  const library = new LibraryFiles(files, config.root);
  let known: Formatter | undefined;
  const formatter = (): Formatter => {
    if (known) return known;
    const below = library.paths.filter((path) => path.includes('/')).map((path) => library.inWorkspace(path));
    known = findFormatter(files, config.root, below);
    return known;
  };
  const identity = {
    plugin: [pluginIdentity(), ...[...codegenPackages(config)].map((each) => each.join('@'))].join(' '),
    formatter: formattingIdentity(config, formatter, found.lock.formatter),
    // Of its values, so that a comment or a formatter's pass over the file leaves the lock as it is.
    config: fingerprint(JSON.stringify(new JsonDocument(text, posix.join(folder, CONFIG_FILE)).value)),
  };
  return { files, library, config, found, formatter, identity };
}

/** All that decides how a generated file is formatted. */
function formattingIdentity({ format, root }: Config, formatter: () => Formatter, locked: string): string {
  if (!format) return 'none';
  if (format === true) return formatterIdentity(formatter(), root, locked);
  return `${formatterIdentity(withoutIgnoreFile(formatter()), root, locked)} fast ${pinnedVersionOf('oxfmt')}`;
}

/** Whether the lock is that of a finished sync with this plugin, formatter and config. */
export function isLockOfSameSetUp({ found: { state, lock }, identity }: LibraryState): boolean {
  const isSame =
    lock.plugin === identity.plugin && lock.formatter === identity.formatter && lock.config === identity.config;
  return isSame && state === 'intact' && lock.pending.size === 0;
}

/** Whether the lock proves that generating would change nothing. Where it does not, the library may still be in sync. */
export function lockProvesSync(libraryState: LibraryState): boolean {
  const { files, library, found } = libraryState;
  const { lock } = found;
  if (!isLockOfSameSetUp(libraryState) || !inputsAreUnchanged(files, library.folder, lock)) return false;
  if (runtimeImportsIn(userScriptsOf(library)).join() !== lock.runtimeImports.join()) return false;

  for (const [path, { written }] of lock.files) {
    const isAsWritten = isGenerated(path)
      ? library.fingerprintOf(path) === written
      : library.exists(path) || library.mayStayDeleted(path);
    if (!isAsWritten) return false;
  }
  const unlisted = library.paths.filter((path) => isGenerated(path) && !lock.files.has(path));
  return !unlisted.some((path) => hasGeneratedNotice(library.text(path) ?? ''));
}
