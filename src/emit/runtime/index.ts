import type { Config } from '../../config/config.js';
import { GENERATED_NOTICE, Module } from '../code/module.js';
import type { Files } from '../context.js';
import { isGenerated, runtimePath } from '../paths.js';
import { runtimeImportsOf } from './imports.js';
import { runtimeModules, sourceWithSpecifiers } from './modules.js';
import { movedExportStatements } from './moved-exports.js';

/**
 * A file for each runtime module that a library imports by path: a copy, or one that re-exports the package.
 * @param importedByHand The modules that the user's files and templates import, and may know from an earlier release.
 */
export function emitRuntime(files: Files, importedByHand: readonly string[], config: Config): Files {
  const reached = new Set(importedByHand);
  for (const [path, text] of files) {
    if (isGenerated(path) && /\.tsx?$/.test(path)) for (const name of runtimeImportsOf(path, text)) reached.add(name);
  }

  const emitted: Files = new Map();
  // Iterating a set also visits what is added to it on the way.
  for (const name of reached) {
    const module = new Module(runtimePath(name), config);
    const specifierOf = (imported: string): string => {
      if (config.runtime === 'copy') reached.add(imported);
      return module.specifier(module.runtimeLocation(imported));
    };
    const specifierOfPlace = (place: string): string | undefined => {
      if (runtimeModules().has(place)) return specifierOf(place);
      return files.has(place) ? module.specifier(place) : undefined;
    };

    const exists = runtimeModules().has(name);
    const statements = !exists || importedByHand.includes(name) ? movedExportStatements(name, specifierOfPlace) : [];
    if (exists) {
      const isCopy = config.runtime === 'copy';
      statements.unshift(isCopy ? copyOf(name, specifierOf, config) : `export * from ${specifierOf(name)};`);
    }
    emitted.set(module.path, `// ${GENERATED_NOTICE}\n${statements.join('\n') || 'export {};'}\n`);
  }
  return emitted;
}

function copyOf(name: string, specifierOf: (imported: string) => string, { framework }: Config): string {
  // Under pnpm a library cannot reach TanStack's core, all of which each framework's package exports.
  return sourceWithSpecifiers(name, specifierOf)
    .replaceAll("'@tanstack/query-core'", `'@tanstack/${framework}-query'`)
    .trimEnd();
}
