import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Disk } from '../../base/disk.js';
import { IGNORE_FILE, settingsText } from './find-formatter.js';
import type { Texts } from './texts.js';

/** Whether the disk has this settings file as it is here. An Nx `Tree` may hold one that is not written yet. */
export function isOnDisk(root: string, path: string, text: string): boolean {
  return settingsText(new Disk(root), path) === text;
}

/** Gives a folder where Prettier finds these settings: the workspace itself, unless they are still to be written. */
export function withSettingsOnDisk<T>(root: string, settings: Texts, use: (root: string) => Promise<T>): Promise<T> {
  const areWritten = [...settings].every(([path, text]) => path === IGNORE_FILE || isOnDisk(root, path, text));
  return areWritten ? use(root) : inStagedWorkspace(root, settings, use);
}

/** Formatters read their settings from a disk, so this gives them a throw-away workspace that holds the texts. */
export async function inStagedWorkspace<T>(
  root: string,
  texts: Texts,
  use: (staged: string) => Promise<T>,
): Promise<T> {
  const top = realpathSync(mkdtempSync(join(tmpdir(), 'nx-data-layer-')));
  // Settings may lie above the workspace, so it is nested deeply enough to keep them in the temporary folder.
  const levelsUp = [...texts.keys()].reduce((most, path) => Math.max(most, path.split('../').length - 1), 0);
  const staged = join(top, ...Array.from({ length: levelsUp + 1 }, () => 'workspace'));
  try {
    mkdirSync(staged, { recursive: true });
    for (const [path, text] of texts) {
      mkdirSync(dirname(join(staged, path)), { recursive: true });
      writeFileSync(join(staged, path), text);
    }
    // Shared configs and plugins are packages.
    if (existsSync(join(root, 'node_modules')))
      symlinkSync(join(root, 'node_modules'), join(staged, 'node_modules'), 'junction');
    return await use(staged);
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
}
