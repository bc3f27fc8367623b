import { posix } from 'node:path';
import { unlessBad } from '../base/diagnostic.js';
import { withReferencedFiles } from '../base/file-references.js';
import { isWithin, realPathOf, type FileSystem } from '../base/file-system.js';
import { isGlob } from '../base/glob.js';
import { CONFIG_FILE, readConfig } from '../config/parse-config.js';
import { findFormatter, IGNORE_FILE, SETTINGS_NAMES } from './format/find-formatter.js';
import { emptyLock, LOCK_FILE, readLockedInputs } from './lock/lock.js';
import { lockedPatterns } from './lock/locked-inputs.js';

/** All that the outcome of a check depends on, the library's own files aside. Paths are from the workspace root. */
export interface LibraryInputs {
  /** Some may not exist, and count because they could. */
  files: string[];
  /** A leading `!` excludes. */
  globs: string[];
  /** The npm packages whose version counts. */
  packages: string[];
}

/** Loads nothing heavy and never fails on bad input, since Nx asks while it builds the project graph. */
export function inputsOf(files: FileSystem, library: string): LibraryInputs {
  const config = unlessBad(() => readConfig(files, library));
  const lock = unlessBad(() => readLockedInputs(files, library)) ?? emptyLock();
  const schemas = config?.sources.flatMap((source) => source.schema) ?? [];
  const patterns = [
    ...schemas,
    ...(config?.sources.flatMap((source) => source.documents) ?? []),
    ...(config?.templates === undefined ? [] : [`${config.templates}/**/*`]),
    ...lockedPatterns(lock, library).flat(),
  ];
  const isPath = (pattern: string): boolean =>
    !pattern.startsWith('!') && (!isGlob(pattern) || unlessBad(() => files.kindOf(pattern)) === 'file');
  const read = new Set([
    ...patterns.filter(isPath),
    ...(config?.sources.flatMap((source) => source.overlays) ?? []),
    ...[...lock.inputs.keys()].map((path) => posix.join(library, path)),
    // Splitting a schema changes no output, so the lock may never hear of the new file.
    ...withReferencedFiles(files, schemas.filter(isPath)),
  ]);
  const formatter = config?.format ? unlessBad(() => findFormatter(files, library)) : undefined;
  const paths = [
    ...[CONFIG_FILE, LOCK_FILE].map((name) => posix.join(library, name)),
    ...[...read].flatMap((path) => [path, realPathOf(files, path)]),
    ...(formatter ? [IGNORE_FILE, ...formatter.settings.keys(), ...possibleSettings(library)] : []),
  ];
  const inWorkspace = (list: string[]): string[] => [...new Set(list)].filter((path) => isWithin('.', path)).sort();
  return {
    files: inWorkspace(paths),
    globs: inWorkspace(patterns.filter((pattern) => !isPath(pattern))),
    packages: ['nx-data-layer', ...(formatter ? [formatter.name] : [])],
  };
}

function possibleSettings(folder: string): string[] {
  const here = SETTINGS_NAMES.map((name) => posix.join(folder, name));
  return folder === '.' ? here : [...here, ...possibleSettings(posix.dirname(folder))];
}
