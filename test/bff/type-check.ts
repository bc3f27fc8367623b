import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';

/** What the compiler says about these projects with their own tsconfig files, tests included. */
export function typeErrorsOfProject(folder: string, roots: string[]): string[] {
  const tsc = join(packageRoot, 'node_modules/@typescript/native-preview/bin/tsgo');
  const flags = ['--noEmit', '--pretty', 'false', '--noUnusedLocals', '--noUnusedParameters', '--noImplicitOverride'];
  const errors = roots.flatMap((root) =>
    ['lib', 'spec'].flatMap((part) => {
      const project = `${root}/tsconfig.${part}.json`;
      const { stdout } = spawnSync(process.execPath, [tsc, '-p', project, ...flags], { cwd: folder, encoding: 'utf8' });
      return stdout
        .trim()
        .split(/\n(?=\S)/)
        .filter(Boolean);
    }),
  );
  return [...new Set(errors)];
}
