import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildRuntime } from '../../scripts/build-runtime.js';
import { packageRoot } from '../../src/base/package-root.js';
import { scratchFolder } from './library.js';

let built: string | undefined;

/** Gives a library the runtime as the package ships it, for its types. Jest itself maps the package to the source. */
export function installRuntime(folder: string): void {
  if (!built) {
    built = scratchFolder();
    cpSync(join(packageRoot, 'package.json'), join(built, 'package.json'));
    buildRuntime(join(built, 'dist/runtime'));
  }
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(built, join(folder, 'node_modules/nx-data-layer'), 'junction');
}
