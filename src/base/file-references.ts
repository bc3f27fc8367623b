import { posix } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { decodeText } from './decode.js';
import { unlessBad } from './diagnostic.js';
import { isWithin, realPathOf, type FileSystem } from './file-system.js';

const FILE_REFERENCE = /\$ref["']?\s*:\s*(?:"([^"#\n]+)|'([^'#\n]+)|([^\s"'#,{}][^\n#,}]*))/g;

/** The schemas and the files that their `$ref`s lead to, found without parsing. Some may be missing or lie outside. */
export function withReferencedFiles(files: FileSystem, schemas: readonly string[]): string[] {
  const found = new Set(schemas);
  // The set grows during the loop.
  for (const path of found) {
    const bytes = isWithin('.', realPathOf(files, path)) ? unlessBad(() => files.read(path)) : undefined;
    const text = (bytes && unlessBad(() => decodeText(bytes, path))) ?? '';
    for (const [, double, single, plain] of text.matchAll(FILE_REFERENCE)) {
      const target = (double ?? single ?? plain ?? '').trim();
      if (/^[^:]+\.\w+$/.test(target)) found.add(posix.join(posix.dirname(path), unescapeUrl(target)));
    }
  }
  return [...found];
}
