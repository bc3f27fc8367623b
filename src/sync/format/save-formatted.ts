import { posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import type { Config } from '../../config/config.js';
import { findFormatter } from './find-formatter.js';
import { formatFiles } from './format-files.js';

/** Writes a file that is committed, formatted like any other, so that `nx format:check` passes. */
export async function saveFormatted(files: FileSystem, config: Config, file: string, text: string): Promise<void> {
  const texts = new Map([[file, text]]);
  const formatted = config.format ? await formatFiles(texts, findFormatter(files, posix.dirname(file)), files) : texts;
  files.write(file, formatted.get(file) ?? text);
}
