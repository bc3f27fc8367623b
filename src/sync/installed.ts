import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Disk } from '../base/disk.js';
import { filesUnder } from '../base/file-system.js';
import { fingerprint } from '../base/fingerprint.js';
import { packageRoot } from '../base/package-root.js';

interface Manifest {
  version: string;
  bin?: string | Record<string, string>;
  dependencies?: Record<string, string>;
}

export interface InstalledPackage extends Manifest {
  folder: string;
}

/** A package as seen from a folder, without loading it. */
export function findPackage(name: string, from: string): InstalledPackage | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return readPackage(realpathSync(folder));
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

function readPackage(folder: string): InstalledPackage {
  return { ...(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest), folder };
}

export function pluginVersion(): string {
  return readPackage(packageRoot).version;
}

/** That of one of the plugin's dependencies, which is the same on every machine. */
export function pinnedVersionOf(name: string): string | undefined {
  return readPackage(packageRoot).dependencies?.[name];
}

/** Cached, since it reads all of the plugin's files, and one process may sync many libraries. */
let identity: string | undefined;

/**
 * The plugin's version, and a fingerprint of all else that shapes its output. A version alone would miss a patch,
 * an install from git, and an upgrade of a dependency.
 */
export function pluginIdentity(): string {
  if (identity) return identity;
  const { version, dependencies = {} } = readPackage(packageRoot);
  const parts = [
    ...Object.keys(dependencies).map((name) => `${name} ${findPackage(name, packageRoot)?.version}`),
    ...codeFingerprintsIn(dirname(__dirname)),
    ...codeFingerprintsIn(join(packageRoot, 'templates')),
    ...codeFingerprintsIn(join(packageRoot, 'runtime')),
  ];
  identity = `${version} ${fingerprint(parts.sort().join('\n'))}`;
  return identity;
}

function codeFingerprintsIn(folder: string): string[] {
  return filesUnder(new Disk(folder), '.', () => true)
    .filter((path) => /(?<!\.d|\.spec)\.(js|tsx?|ejs)$/.test(path))
    .map((path) => `${path} ${fingerprint(readFileSync(`${folder}/${path}`, 'utf8'))}`);
}
