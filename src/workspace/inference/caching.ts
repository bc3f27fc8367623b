import type { TargetConfiguration } from '@nx/devkit';
import { posix } from 'node:path';
import { unlessBad } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { fingerprint } from '../../base/fingerprint.js';
import { expandGlobs, isGlob } from '../../base/glob.js';
import { SETTINGS_NAMES } from '../../sync/format/find-formatter.js';
import { inputsOf, type LibraryInputs } from '../../sync/inputs-of.js';
import { ACCEPTED_FILE } from '../../sync/review/reviewed-change.js';
import { BASE_VARIABLE, CALLERS_VARIABLE } from './base-commit.js';
import type { Builder } from './builders.js';
import { ignoreMatcher } from './ignored.js';

type Caching = Pick<TargetConfiguration, 'cache' | 'inputs'>;

/** Every library has these, so they tell whether a team keeps its generated files out of git. */
const ALWAYS_GENERATED = ['API.gen.md', 'src/lib/index.gen.ts'];

/** Works out how Nx may cache each library's check, and which changes make it affected. */
export function cachingOfChecks(files: FileSystem): (library: string, builders: readonly Builder[]) => Caching {
  const isIgnored = ignoreMatcher(files);
  return (library, builders) => {
    const inputs = inputsOf(files, library);
    const read = filesRead(files, inputs);
    const settingsFolders = new Set(inputs.files.filter(isPossibleSetting).map((path) => posix.dirname(path)));
    const patterns = [
      ...read.map(asLiteralGlob),
      // In Nx an exclusion would hold for all patterns, not only for those of its own source.
      ...inputs.globs.filter((glob) => !glob.startsWith('!')).map((glob) => escapeExistingFolders(files, glob)),
      ...[...settingsFolders].map((folder) => posix.join(asLiteralGlob(folder), `{${SETTINGS_NAMES.join()}}`)),
    ];
    const formatters = inputs.packages.filter((name) => name !== 'nx-data-layer').map((name) => `'${name}'`);
    return {
      // Nx cannot see an ignored file change, and would replay a pass.
      cache: ![...(builders.length > 0 ? [] : read), ...generatedFilesOf(library)].some(isIgnored),
      inputs: [
        '{projectRoot}/*.gen.*',
        '{projectRoot}/src/**/*',
        `{projectRoot}/${ACCEPTED_FILE}`,
        ...patterns.map((pattern) => `{workspaceRoot}/${pattern}`),
        // Naming the packages as external dependencies would fail where they are linked, and would miss a patch.
        { runtime: `node -p "require('nx-data-layer').toolchain(${formatters.join()})"` },
        { externalDependencies: [] },
        { env: BASE_VARIABLE },
        { env: CALLERS_VARIABLE },
        ...inputsAfterBuilders(library, builders),
      ],
    };
  };
}

/** Tells whether a library depends on files that Nx neither hashes nor watches. */
export function hasIgnoredFiles(files: FileSystem, library: string): boolean {
  return [...filesNeeded(files, library), ...generatedFilesOf(library)].some(ignoreMatcher(files));
}

/** Reads the disk, and so also covers the files that git ignores. */
export function inputsFingerprint(files: FileSystem, library: string): string {
  const contentOf = (path: string): string => fingerprint(unlessBad(() => files.read(path)) ?? '');
  return fingerprint(
    filesNeeded(files, library)
      .map((path) => `${path} ${contentOf(path)}`)
      .join('\n'),
  );
}

/**
 * The first makes Nx wait for the builders before it hashes. The second then sees what they wrote, also where that is
 * not among their declared outputs.
 */
function inputsAfterBuilders(library: string, builders: readonly Builder[]): NonNullable<Caching['inputs']> {
  if (builders.length === 0) return [];
  const schemas = builders.flatMap(({ source }) => source.schema).filter((path) => !path.startsWith('!'));
  // Nothing in the folder's name may mean anything to the shell.
  const folder = library.replace(/[^\w./@-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return [
    ...schemas.map((path) => ({ dependentTasksOutputFiles: isGlob(path) ? '**/*' : asLiteralGlob(path) })),
    { runtime: `node -p "require('nx-data-layer').builtInputs('${folder}')"` },
  ];
}

function isPossibleSetting(path: string): boolean {
  return SETTINGS_NAMES.includes(posix.basename(path));
}

function filesRead(files: FileSystem, inputs: LibraryInputs): string[] {
  return inputs.files.filter((path) => !isPossibleSetting(path) || files.kindOf(path));
}

/** The files that a library reads, and those that its globs match now. */
function filesNeeded(files: FileSystem, library: string): string[] {
  const inputs = inputsOf(files, library);
  const globs = inputs.globs.filter((glob) => !glob.startsWith('!'));
  return [...filesRead(files, inputs), ...(unlessBad(() => expandGlobs(files, globs)) ?? [])];
}

function generatedFilesOf(library: string): string[] {
  return ALWAYS_GENERATED.map((path) => posix.join(library, path));
}

/** Nx reads every input as a glob and has no escapes, so `?` stands in for each character that means something. */
function asLiteralGlob(path: string): string {
  return path.replace(/[*[\]{}()!|\\]/g, '?');
}

/** A folder that exists is meant by its name, even where that looks like a pattern, as `[locale]` does. */
function escapeExistingFolders(files: FileSystem, glob: string): string {
  const parts = glob.split('/');
  const isFolder = (index: number): boolean => files.kindOf(parts.slice(0, index + 1).join('/')) === 'folder';
  return parts.map((part, index) => (isFolder(index) ? asLiteralGlob(part) : part)).join('/');
}
