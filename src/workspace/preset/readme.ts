import type { FileSystem } from '../../base/file-system.js';
import type { WriteTemplate } from '../../frameworks/apps/application-support.js';

const README = 'README.md';

/**
 * Says what was made and what to do next, at the top of the workspace's README. Gives that file.
 * A workspace that had projects before has a README of its team's, so there it goes into the application's folder.
 */
export function writeReadme(files: FileSystem, write: WriteTemplate, folder: string, data: object): string {
  const path = folder === '.' ? README : `${folder}/${README}`;
  const earlier = String(files.read(path) ?? '');
  write(README, path, { ...data, earlier });
  return path;
}
