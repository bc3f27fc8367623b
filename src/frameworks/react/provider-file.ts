// What ties the runtime to one library's context and query keys. The runtime has neither, since libraries may share it.
import { Module } from '../../emit/code/module.js';
import type { EmitContext } from '../../emit/context.js';
import { queryPaths } from '../../emit/paths.js';
import { CONTEXT_CONSTANT } from '../tanstack/query-framework.js';

const PATHS = queryPaths('react');

export function providerFile({ config }: EmitContext): string {
  const module = new Module(PATHS.provider, config);
  const value = (name: string): string => module.runtime('react/provider', name);
  const type = (name: string): string => module.runtimeType('react/provider', name);
  const library = module.value(PATHS.repository, 'LIBRARY');
  module.add(
    `export const ${CONTEXT_CONSTANT}: ${type('DataLayerContext')} = /* @__PURE__ */ ${value('createDataLayerContext')}(${library});`,
    `/**
 * Gives the hooks below it their client.
 * @example <DataLayerProvider client={client}><App /></DataLayerProvider>
 */
export function DataLayerProvider(props: ${type('DataLayerProviderProps')}): ${module.type('react', 'ReactElement')} {
  return ${module.value('react', 'createElement')}(${value('ClientProvider')}, { ...props, context: ${CONTEXT_CONSTANT} });
}`,
    `/** The provider's client. */
export function useDataClient(): ${module.runtimeType('core/client', 'DataClient')} {
  return ${value('useDataLayer')}(${CONTEXT_CONSTANT}).client;
}`,
    `/**
 * The provider's instance of a repository, for calls in event handlers and for the option factories.
 * @example const orders = useRepository(OrdersRepository);
 */
export function useRepository<R extends ${module.runtimeType('core/repository/repository', 'AnyRepository')}>(Repository: ${type('RepositoryClass')}<R>): R {
  return ${value('useRepositoryIn')}(${CONTEXT_CONSTANT}, Repository);
}`,
  );
  return module.render("'use client';");
}
