/** How a package gets into a workspace that lacks it. A version that the workspace has is never changed. */
export interface PackageInfo {
  version: string;
  /** The oldest version that generated code works with: a major, or a major and a minor. */
  oldest?: string;
  /** A package whose version this one must share, where the workspace has it. */
  follows?: string;
  /** What has to be installed with it. */
  needs?: string[];
  /** Only tools and tests use it. */
  dev?: boolean;
  /** What it brings that has an install script. All of these ship their binaries, so the scripts need not run. */
  scripts?: string[];
}

const ANGULAR = { version: '^22.0.0', oldest: '20', follows: '@angular/core' };
const REACT = { version: '^19.0.0', oldest: '18', follows: 'react' };

export const PACKAGES: ReadonlyMap<string, PackageInfo> = new Map(
  Object.entries({
    // The runtime wraps Zod's `_zod.run`, which a minor release may change. test/validators/zod-version.spec.ts holds this to the tested one.
    zod: { version: '~4.6.7', oldest: '4.6' },
    '@apollo/client': { version: '^4.3.8', oldest: '4', needs: ['graphql', 'rxjs'] },
    graphql: { version: '^16.11.0', oldest: '16' },
    '@graphql-typed-document-node/core': { version: '^3.2.0', needs: ['graphql'] },
    'graphql-ws': { version: '^6.0.3', oldest: '6', needs: ['graphql'] },
    rxjs: { version: '^7.8.0', oldest: '7' },

    '@angular/core': { ...ANGULAR, needs: ['rxjs', 'tslib'] },
    '@angular/common': ANGULAR,
    '@angular/compiler': ANGULAR,
    '@angular/forms': ANGULAR,
    '@angular/platform-browser': ANGULAR,
    'apollo-angular': { version: '^14.2.0', needs: ['@apollo/client'] },
    tslib: { version: '^2.3.0' },

    react: { ...REACT, needs: ['@types/react'] },
    'react-dom': { ...REACT, needs: ['@types/react-dom'] },
    '@types/react': { version: '^19.0.0', dev: true },
    '@types/react-dom': { version: '^19.0.0', dev: true },
    '@tanstack/react-query': { version: '^5.90.0', oldest: '5.90', needs: ['react'] },
    'react-hook-form': { version: '^7.60.0', needs: ['react'] },

    vue: { version: '^3.5.0', oldest: '3.5' },
    '@tanstack/vue-query': { version: '^5.108.0', oldest: '5.108', needs: ['vue'], scripts: ['vue-demi'] },

    'graphql-yoga': { version: '^6.1.1', oldest: '6', needs: ['graphql'] },
    '@graphql-yoga/plugin-disable-introspection': { version: '^3.0.1' },
    '@graphql-yoga/plugin-persisted-operations': { version: '^4.0.1' },
    '@envelop/rate-limiter': { version: '^10.2.3' },
    '@escape.tech/graphql-armor': { version: '^3.2.0' },
    dataloader: { version: '^2.2.3' },
    esbuild: { version: '^0.28.2', dev: true, scripts: ['esbuild'] },
    '@types/node': { version: '^22.0.0', dev: true },

    typescript: { version: '~6.0.3', dev: true },
    jest: { version: '^30.3.0', dev: true, scripts: ['unrs-resolver', '@parcel/watcher'] },
    '@jest/globals': { version: '^30.3.0', follows: 'jest', dev: true },
    '@types/jest': { version: '^30.0.0', dev: true },
    '@swc/jest': { version: '~0.2.38', dev: true, needs: ['@swc/core'] },
    '@swc/core': { version: '^1.15.5', dev: true, scripts: ['@swc/core'] },
    // Not 5, which Angular's builder accepts only from 22.2 on.
    vitest: { version: '^4.0.0', dev: true, scripts: ['esbuild'] },
    eslint: { version: '^9.8.0', dev: true },
    'typescript-eslint': { version: '^8.58.0', dev: true },
  }),
);
