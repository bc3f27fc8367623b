import { posix } from 'node:path';
import { DATA_ACCESS } from '../paths.js';
import { importsOfModule, runtimeModules, runtimeSource } from './modules.js';
import { MOVED_EXPORTS } from './moved-exports.js';

/** Wherever it stands, so that `jest.mock()` and `declare module` count too. */
const GENERATED_SPECIFIER = /['"`](\.\.?\/[^'"`\n]*)\.gen(?:\.[jt]s)?['"`]/g;
const PACKAGE_SPECIFIER = /['"]nx-data-layer\/runtime(\/[\w/-]+)?['"]/g;
const PATH_IN_TEMPLATE = /data-access\/([\w/-]+)\.gen\b/g;

/** The runtime modules, of today or of an earlier release, that a file of a library imports by path. */
export function runtimeImportsOf(path: string, text: string): string[] {
  const isInside = path.startsWith(DATA_ACCESS);
  if (!isInside && !text.includes('data-access/')) return [];
  return [...text.matchAll(GENERATED_SPECIFIER)]
    .filter(([specifier]) => isInside || specifier.includes('data-access/'))
    .map(([, specifier = '']) => posix.join(posix.dirname(path), specifier))
    .filter((target) => target.startsWith(`${DATA_ACCESS}/`))
    .map((target) => target.slice(DATA_ACCESS.length + 1))
    .filter(isRuntimeModule);
}

/** The same for a template, which has no path yet. */
export function runtimeImportsOfTemplate(text: string): string[] {
  return [...text.matchAll(PATH_IN_TEMPLATE)].map(([, name = '']) => name).filter(isRuntimeModule);
}

/** The source of each module that these texts import from the runtime package, directly or not. */
export function packagedSourcesBehind(texts: readonly string[]): string[] {
  const subpaths = new Set(texts.flatMap((text) => [...text.matchAll(PACKAGE_SPECIFIER)].map(([, path = '']) => path)));
  const candidates = [...subpaths].flatMap((path) => [path.slice(1), `${path}/index`.slice(1)]);
  const reached = new Set(candidates.filter((name) => runtimeModules().has(name)));
  const sources: string[] = [];
  // The set grows during the loop.
  for (const name of reached) {
    sources.push(runtimeSource(name));
    for (const imported of importsOfModule(name)) reached.add(imported);
  }
  return sources;
}

function isRuntimeModule(name: string): boolean {
  return runtimeModules().has(name) || Object.hasOwn(MOVED_EXPORTS, name);
}
