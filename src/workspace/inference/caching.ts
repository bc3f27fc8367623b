import type { TargetConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import { SETTINGS_NAMES } from '../../sync/format/find-formatter.js';
import { inputsOf } from '../../sync/inputs-of.js';
import { BASE_VARIABLE } from './base-commit.js';
import { ignoreTest } from './ignored.js';

type Caching = Pick<TargetConfiguration, 'cache' | 'inputs'>;

/** Every library has these, so they tell whether a team keeps its generated files out of git. */
const ALWAYS_GENERATED = ['API.gen.md', 'src/lib/index.gen.ts'];

/** Works out how Nx may cache each library's check, and which changes make it affected. */
export function cachingOfChecks(files: FileSystem): (library: string) => Caching {
  const isIgnored = ignoreTest(files);
  return (library) => {
    const inputs = inputsOf(files, library);
    const isPossibleSetting = (path: string): boolean => SETTINGS_NAMES.includes(posix.basename(path));
    const read = inputs.files.filter((path) => !isPossibleSetting(path) || files.kindOf(path));
    const settingsFolders = new Set(inputs.files.filter(isPossibleSetting).map((path) => posix.dirname(path)));
    const patterns = [
      ...read.map(literally),
      // In Nx an exclusion would hold for all patterns, not only for those of its own source.
      ...inputs.globs.filter((glob) => !glob.startsWith('!')).map((glob) => withLiteralFolders(files, glob)),
      ...[...settingsFolders].map((folder) => posix.join(literally(folder), `{${SETTINGS_NAMES.join()}}`)),
    ];
    const formatters = inputs.packages.filter((name) => name !== 'nx-data-layer').map((name) => `'${name}'`);
    return {
      // Nx cannot see an ignored file change, and would replay a pass.
      cache: ![...read, ...ALWAYS_GENERATED.map((path) => posix.join(library, path))].some(isIgnored),
      inputs: [
        '{projectRoot}/*.gen.*',
        '{projectRoot}/src/**/*',
        ...patterns.map((pattern) => `{workspaceRoot}/${pattern}`),
        // Naming the packages as external dependencies would fail where they are linked, and would miss a patch.
        { runtime: `node -p "require('nx-data-layer').toolchain(${formatters.join()})"` },
        { externalDependencies: [] },
        { env: BASE_VARIABLE },
      ],
    };
  };
}

/** Nx reads every input as a glob and has no escapes, so `?` stands in for each character that means something. */
function literally(path: string): string {
  return path.replace(/[*[\]{}()!|\\]/g, '?');
}

/** A folder that exists is meant by its name, even where that looks like a pattern, as `[locale]` does. */
function withLiteralFolders(files: FileSystem, glob: string): string {
  const parts = glob.split('/');
  const isFolder = (index: number): boolean => files.kindOf(parts.slice(0, index + 1).join('/')) === 'folder';
  return parts.map((part, index) => (isFolder(index) ? literally(part) : part)).join('/');
}
