import { MOCKS_PATH, queryPaths } from '../../emit/paths.js';
import type { LibrarySupport } from '../library-support.js';
import { PLAIN } from '../plain/index.js';
import { queryEmitter } from '../tanstack/emitter.js';
import { pluginFile } from './plugin-file.js';

export const VUE: LibrarySupport = {
  ...PLAIN,
  emitter: {
    ...queryEmitter({
      name: 'vue',
      providerFile: pluginFile,
      providerExports: ['DataLayerPlugin', 'useDataClient', 'useRepository'],
    }),
    mockProvider: {
      template: 'mock-providers-vue.ts',
      values: (module) => ({
        pluginType: module.type('vue', 'Plugin'),
        plugin: module.value(queryPaths('vue').provider, 'DataLayerPlugin'),
        pluginOptions: module.runtimeType('vue/plugin', 'DataLayerPluginOptions'),
        createMockClient: module.value(MOCKS_PATH, 'createMockClient'),
      }),
    },
  },
  packages: ['vue', 'nuxt', '@nx/vue', '@nx/nuxt'],
  needsManifest: true,
};
