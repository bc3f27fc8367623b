// With `"format": "fast"`, Prettier would lay a few generated files out otherwise, so it has to skip them.
import { posix } from 'node:path';
import { lineEndOf } from '../../base/decode.js';
import type { FileSystem } from '../../base/file-system.js';
import { unlessBad } from '../../base/diagnostic.js';
import { CONFIG_FILE, readConfig } from '../../config/parse-config.js';
import { IGNORE_FILE } from '../../sync/format/find-formatter.js';
import { appendTo } from '../append-to.js';

const ENDING = '/**/*.gen.*';

export function ignoreGeneratedFiles(files: FileSystem, library: string): void {
  const text = files.read(IGNORE_FILE)?.toString() ?? '';
  if (!text.split(/\r?\n/).includes(patternFor(library))) appendTo(files, IGNORE_FILE, patternFor(library));
}

/** `nx g move` leaves a library's line behind. This moves it where it is plain whose it is, and says so. */
export function moveIgnoredFiles(files: FileSystem, libraries: readonly string[]): string[] {
  const text = files.read(IGNORE_FILE)?.toString() ?? '';
  const lines = text.split(/\r?\n/);
  const [stale, ...otherStale] = lines.filter((line) => {
    const folder = /^\/([^*]+)\/\*\*\/\*\.gen\.\*$/.exec(line)?.[1]?.replaceAll('\\', '');
    return folder !== undefined && !files.kindOf(posix.join(folder, CONFIG_FILE)) && !files.kindOf(`${folder}/src`);
  });
  if (stale === undefined || otherStale.length > 0) return [];
  const [moved, ...otherMoved] = libraries.filter(
    (library) => !lines.includes(patternFor(library)) && unlessBad(() => readConfig(files, library))?.format === 'fast',
  );
  if (moved === undefined || otherMoved.length > 0) return [];
  const lineEnd = lineEndOf(text);
  files.write(IGNORE_FILE, lines.map((line) => (line === stale ? patternFor(moved) : line)).join(lineEnd));
  return [`${IGNORE_FILE}: ${stale} has moved to ${moved}`];
}

function patternFor(library: string): string {
  return library === '.' ? ENDING : `/${library.replace(/[[\]*?\\]/g, '\\$&')}${ENDING}`;
}
