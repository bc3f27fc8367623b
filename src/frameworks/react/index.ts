import { MOCKS_PATH, queryPaths } from '../../emit/paths.js';
import type { LibrarySupport } from '../library-support.js';
import { PLAIN } from '../plain/index.js';
import { queryEmitter } from '../tanstack/emitter.js';
import { providerFile } from './provider-file.js';

export const REACT: LibrarySupport = {
  ...PLAIN,
  emitter: {
    ...queryEmitter({
      name: 'react',
      hooksDirective: "'use client';",
      providerFile,
      providerExports: ['DataLayerProvider', 'useDataClient', 'useRepository'],
    }),
    mockProvider: {
      template: 'mock-providers-react.ts',
      values: (module) => ({
        element: module.type('react', 'ReactElement'),
        createElement: module.value('react', 'createElement'),
        useState: module.value('react', 'useState'),
        provider: module.value(queryPaths('react').provider, 'DataLayerProvider'),
        providerProps: module.runtimeType('react/provider', 'DataLayerProviderProps'),
        createMockClient: module.value(MOCKS_PATH, 'createMockClient'),
      }),
    },
  },
  packages: ['react', 'next', '@nx/react', '@nx/next'],
  compilerOptions: { jsx: 'react-jsx' },
  needsManifest: true,
  jest: { compiler: ["transform: { react: { runtime: 'automatic' } }"] },
};
