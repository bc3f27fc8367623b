import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder of the plugin's package.json, whether it runs from source or from `dist`. */
export const packageRoot: string = findPackageRoot(__dirname);

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findPackageRoot(dirname(folder));
}
