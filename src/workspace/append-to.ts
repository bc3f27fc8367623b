import { lineEndOf } from '../base/decode.js';
import type { FileSystem } from '../base/file-system.js';

/** Adds to the end of a file of the team's, with its own line ends. What it has stays byte for byte. */
export function appendTo(files: FileSystem, path: string, text: string, separator = ''): void {
  const before = files.read(path)?.toString() ?? '';
  const gap = before === '' ? '' : (before.endsWith('\n') ? '' : '\n') + separator;
  const addition = `${gap}${text}\n`;
  files.write(path, before + addition.replaceAll('\n', lineEndOf(before)));
}
