import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import { foldersUpFrom } from '../../base/file-system.js';

const ROOT_USER = 0;

/** Started by root, `yo` carries on as another user, who may then read a project but not write to it. */
export function refuseUnwritable(root: string, paths: readonly string[]): void {
  // A file is replaced by a rename, so its folder decides.
  const folders = new Set(paths.map((path) => foldersUpFrom(dirname(join(root, path))).find(existsSync) ?? root));
  const closed = [...folders].find((folder) => !isWritable(folder));
  if (closed === undefined) return;
  const user = process.getuid?.();
  const file = relative(root, closed) || '.';
  if (user === undefined || statSync(closed).uid !== ROOT_USER)
    throw new InputError({ file, cause: 'This folder cannot be written to.', remedy: 'Correct its permissions.' });
  throw new InputError({
    file,
    cause: `This folder is root's, and Yeoman runs as user ${user}: started by root, yo changes user.`,
    remedy: `Run yo as a user who owns the project, or hand it over first: chown -R ${user} .`,
  });
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
