// Which formatter applies and with what settings, found without loading it.
import { dirname, join, posix, resolve } from 'node:path';
import { unlessBad } from '../../base/diagnostic.js';
import { Disk } from '../../base/disk.js';
import { isWithin, type FileSystem } from '../../base/file-system.js';
import { fingerprint } from '../../base/fingerprint.js';
import { isRecord } from '../../base/json.js';
import { manifestAt } from '../../base/manifest.js';
import { sortedBy } from '../../base/order.js';
import { packageRoot } from '../../base/package-root.js';
import { findPackage, type InstalledPackage } from '../installed.js';
import { comparableText } from '../library-files.js';

export const IGNORE_FILE = '.prettierignore';
export const EDITOR_CONFIG = '.editorconfig';
const SCRIPT_ENDINGS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'];
const CONFIG_NAMES = {
  oxfmt: ['.oxfmtrc.json', '.oxfmtrc.jsonc', 'oxfmt.config.ts', 'oxfmt.config.mts'],
  prettier: [
    '.prettierrc',
    ...['json', 'yml', 'yaml', 'json5', 'toml', ...SCRIPT_ENDINGS].map((ending) => `.prettierrc.${ending}`),
    ...SCRIPT_ENDINGS.map((ending) => `prettier.config.${ending}`),
  ],
};

/** Every file name that can change the formatting, `package.json` aside. */
export const SETTINGS_NAMES: readonly string[] = [...CONFIG_NAMES.oxfmt, ...CONFIG_NAMES.prettier, EDITOR_CONFIG];

export interface Formatter {
  name: keyof typeof CONFIG_NAMES;
  /** The workspace's own copy, else the plugin's. */
  installed?: InstalledPackage;
  /** The texts of its config, `.editorconfig` and ignore files, by path from the workspace root. */
  settings: Map<string, string>;
}

/** @param below Files under the folder, among which there may be settings too. */
export function findFormatter(files: FileSystem, folder: string, below: readonly string[] = []): Formatter {
  const name = usesOxfmt(files) ? 'oxfmt' : 'prettier';
  const settings = new Map<string, string>();
  const add = (path: string, from = files): string | undefined => {
    const text = settingsText(from, path);
    if (text !== undefined) settings.set(path, text);
    return text;
  };
  const configNames = name === 'prettier' ? ['package.json', ...CONFIG_NAMES.prettier] : CONFIG_NAMES.oxfmt;
  for (const path of below) {
    const file = path.slice(path.lastIndexOf('/') + 1);
    if (file === EDITOR_CONFIG || configNames.includes(file)) add(path);
  }

  // The nearest config wins alone, while `.editorconfig` files add up. Both may stand above the workspace.
  let wantsConfig = true;
  let wantsEditorConfig = true;
  for (const parent of foldersUpToDiskRoot(folder, files.root)) {
    const from = isWithin('.', parent) ? files : new Disk(files.root);
    const present = namesIn(from, parent);
    const has = (file: string): boolean => present.has(file) && add(posix.join(parent, file), from) !== undefined;
    if (wantsConfig) wantsConfig = configNames.filter(has).length === 0;
    if (wantsEditorConfig && has(EDITOR_CONFIG)) {
      wantsEditorConfig = !/^\s*root\s*=\s*true/im.test(settings.get(posix.join(parent, EDITOR_CONFIG)) ?? '');
    }
    if (present.has('.git')) wantsEditorConfig = false;
    if (!wantsConfig && !wantsEditorConfig) break;
  }
  add(IGNORE_FILE);
  return { name, installed: findPackage(name, files.root) ?? findPackage(name, packageRoot), settings };
}

export function withoutIgnoreFile(formatter: Formatter): Formatter {
  return { ...formatter, settings: new Map([...formatter.settings].filter(([path]) => path !== IGNORE_FILE)) };
}

/** @param locked Where the formatter is not installed, as in a bare clone, the version that the lock names is assumed. */
export function formatterIdentity({ name, installed, settings }: Formatter, library: string, locked: string): string {
  const [lockedName, lockedVersion] = locked.split(' ');
  const version = installed?.version ?? (lockedName === name ? lockedVersion : 'not-installed');
  // Overrides and ignore rules go by path, so the library's place counts as soon as there are any settings.
  const contents = sortedBy(settings, ([path]) => path).map(([path, text]) => [path, valuesOf(text)]);
  const parts = contents.length > 0 ? [library, ...contents] : [];
  return `${name} ${version} ${fingerprint(JSON.stringify(parts))}`;
}

/** A formatter also formats its own config, which changes no setting. */
function valuesOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** As Nx decides it: a config at the root, else a declared dependency; oxfmt first each time. */
function usesOxfmt(files: FileSystem): boolean {
  const present = namesIn(files, '.');
  if (CONFIG_NAMES.oxfmt.some((name) => present.has(name))) return true;
  if (CONFIG_NAMES.prettier.some((name) => present.has(name))) return false;
  const { prettier, dependencies, devDependencies } = manifestAt(files, 'package.json');
  return !prettier && [dependencies, devDependencies].some((declared) => isRecord(declared) && 'oxfmt' in declared);
}

/** Of a package.json, only the `prettier` key counts. */
export function settingsText(files: FileSystem, path: string): string | undefined {
  if (posix.basename(path) === 'package.json') {
    const { prettier } = manifestAt(files, path);
    return prettier ? JSON.stringify({ prettier }) : undefined;
  }
  const bytes = files.read(path);
  return bytes && comparableText(bytes);
}

function namesIn(files: FileSystem, folder: string): Set<string> {
  // A folder above the workspace may be closed to us, and then it is to the formatter too.
  return new Set(unlessBad(() => files.list(folder))?.map(({ name }) => name));
}

function* foldersUpToDiskRoot(folder: string, root: string): Generator<string> {
  yield folder;
  const absolute = resolve(join(root, folder));
  if (dirname(absolute) !== absolute) yield* foldersUpToDiskRoot(posix.join(folder, '..'), root);
}
