import type { WorkspaceOptions } from './workspace.js';

/** What Nx calls a TypeScript solution: package-manager workspaces with project references. */
export function referencesStyle(packageManager: 'npm' | 'pnpm'): WorkspaceOptions {
  const compilerOptions = {
    composite: true,
    declarationMap: true,
    emitDeclarationOnly: true,
    isolatedModules: true,
    lib: ['es2022'],
    module: 'nodenext',
    moduleResolution: 'nodenext',
    noEmitOnError: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    strict: true,
    target: 'es2022',
  };
  return {
    packageManager,
    manifest: packageManager === 'npm' ? { workspaces: ['apps/*'] } : {},
    files: {
      'tsconfig.base.json': { compilerOptions },
      'tsconfig.json': { extends: './tsconfig.base.json', files: [], references: [] },
      ...(packageManager === 'pnpm' && {
        'pnpm-workspace.yaml': "packages:\n  - 'apps/*'\nallowBuilds:\n  nx: false\n",
      }),
    },
  };
}
