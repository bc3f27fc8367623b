import { posix } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { decodeText } from '../base/decode.js';
import { InputError } from '../base/diagnostic.js';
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

const FILE_REFERENCE = /\$ref["']?\s*:\s*(?:"([^"#\n]+)|'([^'#\n]+)|([^\s"'#,{}][^\n#,}]*))/g;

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
    ...[...lock.inputs.keys()].map((path) => posix.join(library, path)),
    ...referredTo(files, schemas.filter(isPath)),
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

/**
 * The files that `$ref`s lead to now. The lock is not enough: splitting a schema changes no output, so the lock may
 * never hear of the new file.
 */
function referredTo(files: FileSystem, schemas: string[]): Set<string> {
  const found = new Set(schemas);
  // The set grows while it is walked.
  for (const path of found) {
    const bytes = isWithin('.', realPathOf(files, path)) ? unlessBad(() => files.read(path)) : undefined;
    const text = (bytes && unlessBad(() => decodeText(bytes, path))) ?? '';
    for (const [, double, single, plain] of text.matchAll(FILE_REFERENCE)) {
      const target = (double ?? single ?? plain ?? '').trim();
      if (/^[^:]+\.\w+$/.test(target)) found.add(posix.join(posix.dirname(path), unescapeUrl(target)));
    }
  }
  return found;
}

function possibleSettings(folder: string): string[] {
  const here = SETTINGS_NAMES.map((name) => posix.join(folder, name));
  return folder === '.' ? here : [...here, ...possibleSettings(posix.dirname(folder))];
}

function unlessBad<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
