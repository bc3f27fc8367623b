// What ties the runtime to one library's injection key and query keys. The runtime has neither, since libraries may share it.
import { Module } from '../../emit/code/module.js';
import type { EmitContext } from '../../emit/context.js';
import { queryPaths } from '../../emit/paths.js';
import { CONTEXT_CONSTANT } from '../tanstack/query-framework.js';

const PATHS = queryPaths('vue');

export function pluginFile({ config }: EmitContext): string {
  const module = new Module(PATHS.provider, config);
  const value = (name: string): string => module.runtime('vue/plugin', name);
  const type = (name: string): string => module.runtimeType('vue/plugin', name);
  const library = module.value(PATHS.repository, 'LIBRARY');
  const repositoryClass = module.runtimeType('query/client-repositories', 'RepositoryClass');
  module.add(
    `export const ${CONTEXT_CONSTANT}: ${type('DataLayerContext')} = /* @__PURE__ */ ${value('createDataLayerContext')}(${library});`,
    `/**
 * Gives the application's composables their client.
 * @example app.use(DataLayerPlugin, { client: createDataClient() });
 */
export const DataLayerPlugin: ${type('ClientPlugin')} = /* @__PURE__ */ ${value('createClientPlugin')}(${CONTEXT_CONSTANT});`,
    `/** The plugin's present client. */
export function useDataClient(): ${module.runtimeType('core/client', 'DataClient')} {
  return ${value('useDataLayer')}(${CONTEXT_CONSTANT}).connection.value.client;
}`,
    `/**
 * The plugin's instance of a repository, for calls in event handlers and for the option factories.
 * @example const orders = useRepository(OrdersRepository);
 */
export function useRepository<R extends ${module.runtimeType('core/repository/repository', 'AnyRepository')}>(Repository: ${repositoryClass}<R>): R {
  return ${value('useRepositoryIn')}(${CONTEXT_CONSTANT}, Repository);
}`,
  );
  return module.render();
}
