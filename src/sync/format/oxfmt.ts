import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import type { Progress } from '../progress.js';
import { counted } from '../report/wording.js';
import type { Formatter } from './find-formatter.js';
import type { Texts } from './texts.js';
import { formatterFailure } from './formatter-failure.js';
import { inStagedWorkspace, isOnDisk } from './staging.js';

/** Runs oxfmt's command line, because only that applies its overrides, ignore patterns and `.editorconfig`. */
export function formatWithOxfmt(
  texts: Texts,
  formatter: Required<Formatter>,
  root: string,
  progress?: Progress,
): Promise<Texts> {
  const { installed, settings } = formatter;
  const bin = typeof installed.bin === 'string' ? installed.bin : (installed.bin?.['oxfmt'] ?? 'bin/oxfmt');
  const stagedSettings = [...settings].map(([path, text]): [string, string] => {
    // A config that is a script stays where it is, beside what it imports.
    const isScript = /\.m?ts$/.test(path) && isOnDisk(root, path, text);
    return [path, isScript ? `export { default } from ${JSON.stringify(pathToFileURL(join(root, path)))};` : text];
  });
  progress?.(`Formatting ${counted(texts.size, 'file')}`);
  return inStagedWorkspace(root, new Map([...stagedSettings, ...texts]), async (staged) => {
    const command = [join(installed.folder, bin), '--no-error-on-unmatched-pattern', '--write', '.'];
    const { status, stderr, stdout, error } = spawnSync(process.execPath, command, {
      cwd: staged,
      encoding: 'utf8',
      windowsHide: true,
    });
    if (status !== 0) {
      const said = stripVTControlCharacters(error?.message ?? (stderr || stdout)).replaceAll(`${staged}/`, '');
      throw formatterFailure(formatter, said);
    }
    return new Map([...texts.keys()].map((path) => [path, readFileSync(join(staged, path), 'utf8')]));
  });
}
