// Where things are in a library. Paths are relative to its folder.
import { camelCase, kebabCase } from '../model/names.js';

/** Windows allows 260 characters, and the rest is left for the way to the library. */
export const MAX_PATH_LENGTH = 200;

export const DATA_ACCESS = 'src/lib/data-access';

/** Where a library has `runtime/<name>.ts`, for a name such as `core/errors`. */
export function runtimePath(name: string): string {
  return `${DATA_ACCESS}/${name}.gen.ts`;
}

const RUNTIME_PACKAGE = 'nx-data-layer/runtime';

/** The same module in the package. */
export function runtimeSpecifier(name: string): string {
  return `${RUNTIME_PACKAGE}/${name}`.replace(/\/index$/, '');
}

/** The one runtime module that scaffolds import, since they are never written again. */
export const STABLE_RUNTIME = 'index';

export function contractsFolder(source: string): string {
  return `src/lib/contracts/${kebabCase(source)}`;
}

/** The module that describes a source to the runtime. */
export function sourcePath(source: string): string {
  return `${DATA_ACCESS}/sources/${kebabCase(source)}.gen.ts`;
}

/** `repositoryPath('orders', 'repository.gen.ts')`. */
export function repositoryPath(repository: string, ending: string): string {
  return `src/lib/repositories/${repository}/${repository}.${ending}`;
}

/** Whether a file belongs to the tool. Any other is written once and then belongs to the user. */
export function isGenerated(path: string): boolean {
  return path.slice(path.lastIndexOf('/') + 1).includes('.gen.');
}

/** The constant that describes a source to the runtime. */
export function sourceConstant(source: string): string {
  return `${camelCase(source)}Source`;
}

/** The generated barrel behind each of the user's entry points, `src/<name>.ts`. */
export const BARRELS = {
  index: 'src/lib/index.gen.ts',
  testing: 'src/lib/testing/index.gen.ts',
} as const;

export const TESTING = 'src/lib/testing';

export const MOCKS_PATH = `${TESTING}/mocks.gen.ts`;

/** The files that hold an Angular library's injection token, or use it. */
export const ANGULAR_PATHS = {
  barrel: 'src/lib/angular/index.gen.ts',
  client: 'src/lib/angular/client.gen.ts',
  apollo: 'src/lib/angular/apollo.gen.ts',
  testing: `${TESTING}/angular.gen.ts`,
} as const;

/** The files of a framework whose hooks are built on TanStack Query. */
export function queryPaths(framework: string): Record<'barrel' | 'provider' | 'repository' | 'queries', string> {
  return {
    barrel: `src/lib/${framework}/index.gen.ts`,
    provider: `src/lib/${framework}/provider.gen.ts`,
    repository: `src/lib/${framework}/repository.gen.ts`,
    // The option factories need no framework, so the main barrel has them too, for Server Components.
    queries: `src/lib/${framework}/queries.gen.ts`,
  };
}
