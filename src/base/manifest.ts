import { decodeText } from './decode.js';
import type { FileSystem } from './file-system.js';
import { isRecord } from './json.js';

/** The content of a package.json. One that is missing or broken says nothing; that is for other tools to report. */
export function manifestAt(files: FileSystem, path: string): Record<string, unknown> {
  try {
    const bytes = files.read(path);
    const manifest: unknown = bytes && JSON.parse(decodeText(bytes, path));
    return isRecord(manifest) ? manifest : {};
  } catch {
    return {};
  }
}
