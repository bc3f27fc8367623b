import { posix } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { fingerprint } from '../../base/fingerprint.js';
import { isRecord } from '../../base/json.js';
import { sortedBy } from '../../base/order.js';
import type { ApiOutline } from '../../model/changes/outline.js';
import { comparableText } from '../library-files.js';

export const LOCK_FILE = 'data-layer.lock';
const LOCK_VERSION = 1;
/** The seal is the fingerprint of the rest of the lock, and shows an edit or a merge. */
const SEAL_LINE = /^ {2}"seal": "(\w+)",\n/m;

/** What the last sync read and wrote. Paths are relative to the library, and texts are known by their fingerprints. */
export interface Lock {
  plugin: string;
  formatter: string;
  config: string;
  inputs: Map<string, string>;
  /** The fingerprint of the list of matches, then the patterns. */
  globs: string[][];
  /** The runtime modules that the user's files import by path, sorted. */
  runtimeImports: string[];
  files: Map<string, LockedFile>;
  /** The fingerprint of what the costly files were generated from. An older lock may lack them. */
  parts: Map<string, string>;
  /** While a sync is writing: every content that each file it touches may have if it is killed. */
  pending: Map<string, string[]>;
  api?: ApiOutline;
}

export type LockedInputs = Pick<Lock, 'inputs' | 'globs'>;

export interface LockedFile {
  unformatted: string;
  written: string;
}

/** Only an `intact` lock is trusted. An `altered` one can be read, but was edited or merged since it was written. */
export type LockState = 'intact' | 'altered' | 'conflicted' | 'unreadable' | 'missing';

export interface FoundLock {
  state: LockState;
  lock: Lock;
  text?: string;
}

export function emptyLock(): Lock {
  return {
    plugin: '',
    formatter: '',
    config: '',
    inputs: new Map(),
    globs: [],
    runtimeImports: [],
    files: new Map(),
    parts: new Map(),
    pending: new Map(),
  };
}

export function readLockText(files: FileSystem, library: string): string | undefined {
  const bytes = files.read(posix.join(library, LOCK_FILE));
  return bytes && comparableText(bytes);
}

export function readLock(files: FileSystem, library: string): FoundLock {
  const text = readLockText(files, library);
  if (text === undefined) return { state: 'missing', lock: emptyLock() };
  const isSealed = SEAL_LINE.exec(text)?.[1] === fingerprint(text.replace(SEAL_LINE, ''));
  const written = isSealed ? parseUpTo('methods', text) : parseObject(text);
  // A lock that cannot be parsed may have two versions, one on each side of a merge conflict.
  const versions = written
    ? [written['version']]
    : [...text.matchAll(/^ {2}"version": (\d+)/gm)].map(([, n]) => Number(n));
  for (const version of versions) refuseNewer(version, posix.join(library, LOCK_FILE));

  if (!isSealed && /^(<{7}|>{7})/m.test(text)) return { state: 'conflicted', lock: conflictedLock(text), text };
  if (written?.['version'] !== LOCK_VERSION) return { state: 'unreadable', lock: emptyLock(), text };
  if (!isSealed) return { state: 'altered', lock: lockOf(written), text };
  let api: ApiOutline | undefined;
  const lock: Lock = {
    ...lockOf(written),
    // The outline is most of the lock, and a check that finds nothing changed never asks for it.
    get api() {
      api ??= outlineIn(text);
      return api;
    },
  };
  return { state: 'intact', lock, text };
}

/** Only for a sealed lock, which is as `printLock` left it. */
function outlineIn(text: string): ApiOutline | undefined {
  const { outline: format, methods, types }: Partial<ApiOutline> & { outline?: number } = JSON.parse(text);
  return methods && types ? { format, methods, types } : undefined;
}

/** Parses no more than the start of the lock, since Nx asks for this at every command. */
export function readLockedInputs(files: FileSystem, library: string): LockedInputs {
  const start = parseUpTo('files', readLockText(files, library) ?? '');
  return start?.['version'] === LOCK_VERSION ? lockOf(start) : readLock(files, library).lock;
}

function parseUpTo(section: string, text: string): Record<string, unknown> | undefined {
  const end = text.indexOf(`,\n  "${section}": `);
  return parseObject(end === -1 ? text : `${text.slice(0, end)}}`);
}

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function refuseNewer(version: unknown, file: string): void {
  if (typeof version !== 'number' || version <= LOCK_VERSION) return;
  const cause = `The lock has version ${version}, which is newer than this nx-data-layer knows (${LOCK_VERSION}).`;
  throw new InputError({ file, line: 2, cause, remedy: 'Upgrade nx-data-layer.' });
}

function lockOf(written: Record<string, unknown>): Lock {
  const section = <T>(name: string, read: (value: string) => T): Map<string, T> => {
    const entries = isRecord(written[name]) ? Object.entries(written[name]) : [];
    return new Map(entries.map(([path, value]) => [path, read(String(value))]));
  };
  const { globs, runtimeImports } = written;
  return {
    plugin: String(written['plugin']),
    formatter: String(written['formatter']),
    config: String(written['config']),
    inputs: section('inputs', (value) => value),
    globs: (Array.isArray(globs) ? globs : []).map((glob: unknown) => [glob].flat().map(String)),
    runtimeImports: Array.isArray(runtimeImports) ? runtimeImports.map(String) : [],
    files: section('files', (value) => {
      const [unformatted = '', formatted = unformatted] = value.split(' ');
      return { unformatted, written: formatted };
    }),
    parts: section('parts', (value) => value),
    pending: section('pending', (value) => value.split(' ')),
  };
}

/** Reads the file entries of both sides of a merge conflict, which still show which scaffolds are unedited. */
function conflictedLock(text: string): Lock {
  const lock = emptyLock();
  for (const [, path = '', written = ''] of text.matchAll(/^ {4}"(src\/[^"]+)": "(?:\w{16} )?(\w{16})"/gm)) {
    lock.pending.set(path, [...(lock.pending.get(path) ?? []), written]);
  }
  return lock;
}

/** JSON with one entry to a line, so that a diff shows what changed and no more. */
export function printLock(lock: Lock): string {
  const block = (open: string, lines: string[], close: string): string =>
    lines.length === 0 ? open + close : `${open}\n    ${lines.join(',\n    ')}\n  ${close}`;
  const object = <T>(entries: Iterable<[string, T]>, print: (value: T) => unknown = (value) => value): string => {
    const sorted = sortedBy(entries, ([key]) => key);
    return block(
      '{',
      sorted.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(print(value))}`),
      '}',
    );
  };
  const sections = {
    plugin: JSON.stringify(lock.plugin),
    formatter: JSON.stringify(lock.formatter),
    config: JSON.stringify(lock.config),
    inputs: object(lock.inputs),
    globs: block(
      '[',
      lock.globs.map((glob) => JSON.stringify(glob)),
      ']',
    ),
    ...(lock.runtimeImports.length > 0 && { runtimeImports: JSON.stringify(lock.runtimeImports) }),
    files: object(lock.files, ({ unformatted, written }) => [...new Set([unformatted, written])].join(' ')),
    parts: object(lock.parts),
    ...(lock.pending.size > 0 && { pending: object(lock.pending, (contents) => contents.join(' ')) }),
    ...(lock.api?.format !== undefined && { outline: JSON.stringify(lock.api.format) }),
    ...(lock.api && {
      methods: object(Object.entries(lock.api.methods)),
      types: object(Object.entries(lock.api.types)),
    }),
  };
  const head = `{\n  "version": ${LOCK_VERSION},\n`;
  const lines = Object.entries(sections).map(([name, value]) => `  "${name}": ${value}`);
  const body = `${lines.join(',\n')}\n}\n`;
  return `${head}  "seal": "${fingerprint(head + body)}",\n${body}`;
}

/** Whether the lock says that the tool wrote this content at this path. */
export function recordsContent(lock: Lock, path: string, content: string): boolean {
  return lock.files.get(path)?.written === content || (lock.pending.get(path)?.includes(content) ?? false);
}

export function listsFile(lock: Lock, path: string): boolean {
  return lock.files.has(path) || lock.pending.has(path);
}
