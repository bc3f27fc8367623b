import { packagedSourcesBehind } from '../../emit/runtime/imports.js';
import { PACKAGES } from './versions.js';

/** The package named by an import or export statement, or by an `import()`. */
const PACKAGE_IMPORT = /(?:^(?:import\b|export\b|\}).*\bfrom |^import |\bimport\()['"]((?:@[\w-]+\/)?[\w-]+)/gm;

/** The packages that these files import, themselves or through the runtime, among those that generated code can. */
export function packagesImportedBy(texts: Iterable<string>): string[] {
  const imported = new Set<string>();
  const own = [...texts];
  for (const text of [...own, ...packagedSourcesBehind(own)]) {
    for (const [, name = ''] of text.matchAll(PACKAGE_IMPORT)) imported.add(name);
  }
  return [...imported].filter((name) => PACKAGES.has(name));
}

/** These packages, and all that has to be installed with them. */
export function withNeededPackages(wanted: Iterable<string>): Set<string> {
  const names = new Set(wanted);
  // The set grows during the loop.
  for (const name of names) for (const needed of PACKAGES.get(name)?.needs ?? []) names.add(needed);
  return names;
}
