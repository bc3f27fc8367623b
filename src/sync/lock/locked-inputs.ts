import { posix } from 'node:path';
import { unlessBad } from '../../base/diagnostic.js';
import { relativeTo, type FileSystem } from '../../base/file-system.js';
import { fingerprint } from '../../base/fingerprint.js';
import { expandGlobs, mapPattern } from '../../base/glob.js';
import { sortedBy } from '../../base/order.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { isScript, mayEmbedGraphql } from '../../base/scripts.js';
import type { LockedInputs } from './lock.js';

/** What a run read, as the lock keeps it. */
export function lockInputs({ read, globs }: RecordedInputs, files: FileSystem, library: string): LockedInputs {
  const skipped = new Set(globs.flatMap(({ patterns, matches }) => withoutGraphql(files, patterns, matches)));
  const lines = globs.map(({ patterns, matches }) => [
    listFingerprint(files, library, patterns, matches),
    ...patterns.map((pattern) => mapPattern(pattern, (path) => relativeTo(library, path))),
  ]);
  const distinct = new Map(lines.map((line) => [line.slice(1).join('\n'), line]));
  return {
    inputs: new Map(
      [...read].filter(([path]) => !skipped.has(path)).map(([path, content]) => [relativeTo(library, path), content]),
    ),
    globs: sortedBy(distinct, ([patterns]) => patterns).map(([, line]) => line),
  };
}

/** The patterns of each of the lock's globs, from the workspace root. */
export function lockedPatterns(lock: LockedInputs, library: string): string[][] {
  return lock.globs.map((line) => line.slice(1).map((each) => mapPattern(each, (path) => posix.join(library, path))));
}

/** Whether every file reads as it did, and every glob matches what it did. */
export function inputsAreUnchanged(files: FileSystem, library: string, lock: LockedInputs): boolean {
  const inputs = new RecordedInputs(files);
  const readsTheSame = ([path, content]: [string, string]): boolean =>
    inputs.fingerprintOf(posix.join(library, path)) === content;
  const matchesTheSame = (patterns: string[], index: number): boolean =>
    listFingerprint(files, library, patterns, expandGlobs(files, patterns)) === lock.globs[index]?.[0];
  // The full run reports a bad input, with the place that names the file.
  return (
    unlessBad(() => [...lock.inputs].every(readsTheSame) && lockedPatterns(lock, library).every(matchesTheSame)) ??
    false
  );
}

function listFingerprint(
  files: FileSystem,
  library: string,
  patterns: readonly string[],
  matches: readonly string[],
): string {
  const skipped = new Set(withoutGraphql(files, patterns, matches));
  const paths = matches.filter((path) => !skipped.has(path)).map((path) => relativeTo(library, path));
  return fingerprint(JSON.stringify(paths.sort()));
}

/**
 * The scripts that a `documents` glob matches and that hold no GraphQL. The lock leaves them out until they do, or
 * it would change with every edit to an application.
 */
function withoutGraphql(files: FileSystem, patterns: readonly string[], matches: readonly string[]): string[] {
  const inputs = new RecordedInputs(files);
  return matches.filter(
    (file) => isScript(file) && !patterns.includes(file) && !mayEmbedGraphql(inputs.text(file, { file })),
  );
}
