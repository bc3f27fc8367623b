import { addDependenciesToPackageJson, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import type { Warning } from '../base/diagnostic.js';
import { filesUnder, type FileSystem } from '../base/file-system.js';
import { findPackage } from '../sync/installed.js';
import { packagesImportedBy, withNeededPackages } from '../sync/packages/imports.js';
import { PACKAGES } from '../sync/packages/versions.js';
import { editPnpmWorkspace } from './pnpm-workspace.js';
import type { Workspace } from './workspace.js';

/** The packages that a library's code imports, among those that generated code can. */
export function importedPackages(files: FileSystem, library: string): string[] {
  const paths = filesUnder(files, posix.join(library, 'src'), () => true);
  return packagesImportedBy(paths.map((path) => String(files.read(path))));
}

/**
 * Declares the packages that the workspace lacks, and gives a warning for each that it has in too old a version.
 * What runs in production goes into the library's own package.json, where the package manager reads that.
 */
export function addPackages(tree: Tree, workspace: Workspace, library: string, wanted: string[]): Warning[] {
  const names = withNeededPackages(wanted);
  const owner = workspace.linksPackages() && workspace.has(posix.join(library, 'package.json')) ? library : '.';
  const warnings: Warning[] = [];
  for (const [name, { version: fallback, oldest = '0', follows = name, dev, scripts = [] }] of PACKAGES) {
    if (!names.has(name)) continue;
    const version = workspace.versionOf(name) ?? workspace.versionOf(follows) ?? fallback;
    const inUse = (workspace.versionOf(name) && findPackage(name, tree.root)?.version) ?? version;
    if (isOlder(inUse, oldest)) warnings.push(tooOld(name, inUse, oldest));
    const folder = dev ? '.' : owner;
    if (workspace.versionIn(folder, name)) continue;
    const entry = { [name]: version };
    addDependenciesToPackageJson(tree, dev ? {} : entry, dev ? entry : {}, posix.join(folder, 'package.json'), true);
    skipInstallScripts(workspace.files, scripts);
  }
  return warnings;
}

/** A caret range may be met by any later minor version. */
function isOlder(version: string, oldest: string): boolean {
  const [, operator, major, minor] = /^([\^~=v]*)(\d+)(?:\.(\d+))?/.exec(version) ?? [];
  const [oldestMajor = 0, oldestMinor = 0] = oldest.split('.').map(Number);
  if (Number(major) !== oldestMajor) return Number(major) < oldestMajor;
  return operator !== '^' && Number(minor) < oldestMinor;
}

function tooOld(name: string, version: string, oldest: string): Warning {
  return {
    kind: 'old-package',
    file: 'package.json',
    cause: `The workspace has ${name} ${version}, and the generated code needs ${oldest} or later.`,
    remedy: 'It is left as it is: upgrade it.',
  };
}

/** From version 11 on, pnpm fails an install over any script that is neither allowed nor denied. */
function skipInstallScripts(files: FileSystem, packages: string[]): void {
  editPnpmWorkspace(files, (document) => {
    for (const name of packages) {
      if (!document.hasIn(['allowBuilds', name])) document.setIn(['allowBuilds', name], false);
    }
  });
}

export function hasChangedManifest(tree: Tree): boolean {
  return tree.listChanges().some(({ path }) => posix.basename(path) === 'package.json');
}
