import { STABLE_RUNTIME } from '../../emit/paths.js';
import { PROMISE_STYLE } from '../../emit/repositories/style.js';
import type { LibrarySupport } from '../library-support.js';

/** No framework: classes that take a client and give Promises. */
export const PLAIN: LibrarySupport = {
  emitter: {
    repositories: PROMISE_STYLE,
    connectors: { http: ['http/transport', 'connectHttp'], graphql: ['graphql/transport', 'connectGraphql'] },
    emit: () => new Map(),
    entryPoints: {},
    sharedBarrels: [],
    addExports: () => undefined,
    clientOptions: () => [],
    facades: {
      template: 'facade.ts',
      addImports: (module) => module.runtimeType(STABLE_RUNTIME, 'DataClient'),
      create: (facade) => `new ${facade}(client)`,
    },
    tests: {
      preamble: '',
      withClient: (className) => className,
      create: (className, client) => `new ${className}(${client})`,
      promiseOf: (call) => call,
    },
  },
  packages: [],
  setUpExport: 'createDataClient',
  compilerOptions: {},
  jest: {},
  needsManifest: false,
};
