import { FRAMEWORKS } from '../../frameworks/index.js';
import type { Workspace } from '../workspace.js';
import { cachedCommand, viaRoot, type Library, type ToolSetUp } from './library.js';

const SPECS = ['src/**/*.spec.ts', 'src/**/*.spec.tsx', 'src/**/*.test.ts', 'src/**/*.test.tsx'];
const TEST_TYPES = { jest: ['jest'], vitest: ['vitest/globals'], none: [] };

/** For a workspace that has no TypeScript yet. */
export const ROOT_TSCONFIG = {
  compileOnSave: false,
  compilerOptions: {
    rootDir: '.',
    target: 'es2022',
    lib: ['es2022', 'dom'],
    module: 'esnext',
    moduleResolution: 'bundler',
    sourceMap: true,
    skipLibCheck: true,
    strict: true,
  },
  exclude: ['node_modules', 'tmp'],
};

/** The three tsconfig files that Nx gives a library, and a `typecheck` target. */
export function typescriptSetUp(workspace: Workspace, library: Library): ToolSetUp {
  const usesReferences = workspace.usesReferences();
  const root = workspace.rootTsconfig().path;
  const output = (name: string): object =>
    usesReferences
      ? { rootDir: 'src', outDir: `out-tsc/${name}`, tsBuildInfoFile: `out-tsc/${name}.tsbuildinfo` }
      : { outDir: viaRoot(library.root, 'dist/out-tsc') };

  const parts: Record<string, object> = {
    'tsconfig.lib.json': {
      extends: './tsconfig.json',
      compilerOptions: { ...output('lib'), types: [] },
      include: ['src/**/*.ts', 'src/**/*.tsx'],
      exclude: SPECS,
    },
  };
  if (library.testRunner !== 'none') {
    parts['tsconfig.spec.json'] = {
      extends: './tsconfig.json',
      compilerOptions: { ...output('spec'), types: TEST_TYPES[library.testRunner] },
      include: SPECS,
      references: usesReferences ? [{ path: './tsconfig.lib.json' }] : undefined,
    };
  }
  const solution = {
    extends: viaRoot(library.root, root),
    compilerOptions: compilerOptionsOf(library),
    files: [],
    include: [],
    references: Object.keys(parts).map((name) => ({ path: `./${name}` })),
  };

  const checks = usesReferences ? ['tsc --build'] : Object.keys(parts).map((name) => `tsc -p ${name} --noEmit`);
  const typecheck = {
    ...cachedCommand(checks.join(' && ')),
    inputs: ['default', '^default', `{workspaceRoot}/${root}`],
    outputs: usesReferences ? ['{projectRoot}/out-tsc'] : [],
  };
  const isInferred = usesReferences && workspace.infersWith('@nx/js/typescript');
  return {
    files: { 'tsconfig.json': solution, ...parts },
    targets: isInferred ? {} : { typecheck },
    packages: ['typescript'],
  };
}

function compilerOptionsOf({ framework, importExtension }: Library): object {
  return {
    target: 'es2022',
    // The transports are built on fetch, whose types come with the DOM's.
    lib: ['es2022', 'dom'],
    ...(importExtension === 'none' && { module: 'preserve', moduleResolution: 'bundler' }),
    strict: true,
    ...FRAMEWORKS[framework].compilerOptions,
  };
}
