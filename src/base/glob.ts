import { posix } from 'node:path';
import picomatch from 'picomatch';
import { filesUnder, isWithin, relativeTo, type FileSystem } from './file-system.js';
import { compareText } from './order.js';

/** Generated code holds documents too, and must never feed the run that writes it. */
const GENERATED_CODE = /\.gen\.(spec\.)?tsx?$/;

export function isGlob(pattern: string): boolean {
  return /[*?[{(]/.test(pattern);
}

/** The files that match any pattern and none that starts with `!`, sorted. A plain path matches itself. */
export function expandGlobs(files: FileSystem, patterns: readonly string[]): string[] {
  const excluded = new Set(
    patterns.filter((pattern) => pattern.startsWith('!')).flatMap((pattern) => expand(files, pattern.slice(1))),
  );
  const included = patterns.filter((pattern) => !pattern.startsWith('!')).flatMap((pattern) => expand(files, pattern));
  return [...new Set(included)].filter((path) => !excluded.has(path)).sort(compareText);
}

function expand(files: FileSystem, pattern: string): string[] {
  if (files.kindOf(pattern) === 'file') return [posix.normalize(pattern)];
  if (!isGlob(pattern) || !isWithin('.', pattern)) return [];

  // A folder that exists is taken by its name, even where that looks like a pattern, as `[locale]` does.
  const rest = pattern.split('/');
  let base = '.';
  while (rest.length > 1 && files.kindOf(posix.join(base, rest[0] ?? '')) === 'folder') {
    base = posix.join(base, rest.shift() ?? '');
  }
  const glob = rest.join('/');
  const matches = picomatch(glob);
  const deepest = glob.includes('**') ? Infinity : rest.length;
  const enters = (folder: string): boolean =>
    !posix.basename(folder).startsWith('.') && relativeTo(base, folder).split('/').length < deepest;
  return filesUnder(files, base, enters).filter(
    (path) => matches(relativeTo(base, path)) && !GENERATED_CODE.test(path) && files.kindOf(path) === 'file',
  );
}

/** Changes the path of a pattern, and keeps the `!` before it. */
export function mapPattern(pattern: string, change: (path: string) => string): string {
  return pattern.startsWith('!') ? `!${change(pattern.slice(1))}` : change(pattern);
}
