// The runtime's source, by the names of its modules: `core/errors` is `runtime/core/errors.ts`.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { toPosix } from '../../base/file-system.js';
import { packageRoot } from '../../base/package-root.js';

const FOLDER = join(packageRoot, 'runtime');

/** The relative specifier of an import or export statement, or of an `import()`. */
const RELATIVE_IMPORT = /(^(?:import\b|export\b|\}).*\bfrom |\bimport\()['"](\.\.?\/[^'"\n]+)['"]/gm;

let names: ReadonlySet<string> | undefined;

export function runtimeModules(): ReadonlySet<string> {
  names ??= new Set(
    readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.spec)\.ts$/.test(file))
      .map((file) => toPosix(file).slice(0, -'.ts'.length)),
  );
  return names;
}

export function runtimeSource(name: string): string {
  return readFileSync(join(FOLDER, `${name}.ts`), 'utf8').replaceAll('\r\n', '\n');
}

export function importsOfModule(name: string): string[] {
  return [...runtimeSource(name).matchAll(RELATIVE_IMPORT)].map(([, , specifier = '']) => resolve(name, specifier));
}

/** @param specifierOf Gives the quoted specifier that stands for each module that it imports. */
export function sourceWithSpecifiers(name: string, specifierOf: (imported: string) => string): string {
  return runtimeSource(name).replace(
    RELATIVE_IMPORT,
    (_statement, start: string, specifier: string) => start + specifierOf(resolve(name, specifier)),
  );
}

function resolve(importer: string, specifier: string): string {
  return posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '');
}
