import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Warning } from '../../src/base/diagnostic.js';
import { Disk } from '../../src/base/disk.js';
import { packageRoot } from '../../src/base/package-root.js';
import { applyPlan, planSync } from '../../src/sync/index.js';
import { loadBundle } from './bundle.js';
import type { LibraryExports } from './exports.js';

export type FileContents = Record<string, string | Buffer>;

export interface Library {
  /** Absolute. It is also the root of its workspace. */
  folder: string;
  warnings: Warning[];
  read(path: string): string;
  /** The merged exports of these files (`src/index.ts` by default), from one bundle. Packages stay outside it. */
  load<Exports = LibraryExports>(...entries: string[]): Exports;
  /** What `tsc` says about every TypeScript file under `src`, generated tests included. */
  typeErrors(flags?: TypeFlags): string[];
}

export type TypeFlags = keyof typeof COMPILER_OPTIONS;

const COMPILER_OPTIONS = {
  'nx-default': { strict: false, module: 'esnext', moduleResolution: 'bundler' },
  strict: {
    strict: true,
    module: 'nodenext',
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    noPropertyAccessFromIndexSignature: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
  },
};

/** TypeScript 7 checks a library in a tenth of the time. With TEST_TYPESCRIPT_5 set, the plugin's own version does it. */
const TSC = join(
  packageRoot,
  'node_modules',
  process.env['TEST_TYPESCRIPT_5'] ? 'typescript/bin/tsc' : '@typescript/native-preview/bin/tsgo',
);

const scratchFolders: string[] = [];

function removeScratchFolders(): void {
  if (process.env['KEEP_LIBRARIES']) return;
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

if (typeof afterAll === 'function') afterAll(removeScratchFolders);
else process.on('exit', removeScratchFolders);

/** A folder under tmp/ that goes when the tests end, unless KEEP_LIBRARIES is set. Packages resolve from there. */
export function scratchFolder(files: FileContents = {}, parent = join(packageRoot, 'tmp', 'libraries')): string {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'library-'));
  scratchFolders.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: FileContents): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** The bytes of a file under test/fixtures/cases: `readCase('openapi/defaults.yaml')`. */
export function readCase(path: string): Buffer {
  return readFileSync(join(packageRoot, 'test/fixtures/cases', path));
}

/**
 * Syncs a throw-away library. `files` are written into its folder first; `config` is its `data-layer.json`, with
 * formatting and generated tests off unless it asks for them.
 */
export async function generateLibrary({ files, config }: { files: FileContents; config: object }): Promise<Library> {
  const folder = scratchFolder({
    'package.json': '{ "type": "module" }',
    'data-layer.json': JSON.stringify({ version: 1, format: false, testRunner: 'none', ...config }, null, 2),
    ...files,
  });
  const disk = new Disk(folder);
  const plan = await planSync(disk, '.');
  applyPlan(disk, plan);
  return {
    folder,
    warnings: plan.warnings,
    read: (path) => readFileSync(join(folder, path), 'utf8'),
    load: (...entries) => loadBundle(folder, entries.length > 0 ? entries : ['src/index.ts']),
    typeErrors: (flags) => typeErrorsIn(folder, flags),
  };
}

export function compilerOptionsOf(flags: TypeFlags): object {
  return {
    target: 'es2020',
    lib: ['es2020', 'dom'],
    types: [],
    jsx: 'react-jsx',
    experimentalDecorators: true,
    skipLibCheck: true,
    noEmit: true,
    ...COMPILER_OPTIONS[flags],
  };
}

export function typeErrorsIn(folder: string, flags: TypeFlags = 'strict'): string[] {
  const compilerOptions = compilerOptionsOf(flags);
  writeFiles(folder, { 'tsconfig.check.json': JSON.stringify({ compilerOptions, include: ['src'] }) });
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [TSC, '-p', 'tsconfig.check.json', '--pretty', 'false'],
    {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  return status === 0 ? [] : `${stdout}${stderr}`.trim().split(/\n(?=\S)/);
}
