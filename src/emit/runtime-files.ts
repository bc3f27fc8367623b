import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { packageRoot } from '../base/package-root.js';
import type { Config } from '../config/config.js';
import { GENERATED_NOTICE, Module } from './code/module.js';
import type { Files } from './context.js';
import { DATA_ACCESS, runtimePath } from './paths.js';

/** The relative specifier of an import or export statement, or of an `import()`. */
const RELATIVE_IMPORT = /(^(?:import\b|export\b|\}).*\bfrom |\bimport\()['"](\.\.?\/[^'"\n]+)['"]/gm;

/** The copies of the runtime files that the given files import, directly or not. */
export function emitRuntime(files: Files, config: Pick<Config, 'importExtension'>): Files {
  const reached = new Set<string>();
  for (const [path, text] of files) {
    if (!/\.tsx?$/.test(path)) continue;
    for (const [, , specifier = ''] of text.matchAll(RELATIVE_IMPORT)) {
      if (!path.startsWith(DATA_ACCESS) && !specifier.includes('data-access/')) continue;
      const target = targetOf(path, specifier);
      if (target.startsWith(`${DATA_ACCESS}/`) && target.endsWith('.gen'))
        reached.add(target.slice(DATA_ACCESS.length + 1, -'.gen'.length));
    }
  }

  const copies: Files = new Map();
  // Iterating a set also visits what is added to it on the way.
  for (const name of reached) {
    const original = join(packageRoot, 'runtime', `${name}.ts`);
    const copy = new Module(runtimePath(name), config);
    // An emitter may have written the file itself, and a line in a team's template may only look like an import.
    if (files.has(copy.path) || !existsSync(original)) continue;
    const text = readFileSync(original, 'utf8')
      .replaceAll('\r\n', '\n')
      .replace(RELATIVE_IMPORT, (_statement, start: string, specifier: string) => {
        const imported = targetOf(name, specifier);
        reached.add(imported);
        return start + copy.specifier(runtimePath(imported));
      });
    copies.set(copy.path, `// ${GENERATED_NOTICE}\n${text}`);
  }
  return copies;
}

function targetOf(importer: string, specifier: string): string {
  return posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '');
}
