import { posix } from 'node:path';
import { relativeTo } from '../../base/file-system.js';
import { camelCase } from '../../model/names.js';
import type { WiredLibrary } from './application-support.js';
import type { Script } from './script.js';

/** Imports a library's options into a script, and gives the name to write. Empty where it has no such file. */
export function importOptions(script: Script, { name }: WiredLibrary, optionsFile: string | undefined): string {
  if (optionsFile === undefined) return '';
  const path = relativeTo(posix.dirname(script.path), optionsFile).replace(/\.ts$/, '');
  return script.addImport('dataOptions', path.startsWith('../') ? path : `./${path}`, `${camelCase(name)}Options`);
}
