// What ties the runtime to one library's context and query keys. The runtime has neither, since libraries may share it.
import { stringLiteral } from '../code/escape.js';
import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { REACT_PATHS } from '../paths.js';
import { PROMISE_STYLE, type RepositoryStyle } from '../repositories/style.js';

export const REACT_STYLE: RepositoryStyle = {
  ...PROMISE_STYLE,
  parent: (module) => module.value(REACT_PATHS.repository, 'LibraryRepository'),
};

export const CONTEXT_CONSTANT = 'dataLayerContext';

/** Those of the provider's file that the entry point passes on. */
export const PROVIDER_EXPORTS = ['DataLayerProvider', 'useDataClient', 'useRepository'];

export function emitProvider(context: EmitContext): Files {
  return new Map([
    [REACT_PATHS.provider, providerFile(context)],
    [REACT_PATHS.repository, repositoryFile(context)],
  ]);
}

function providerFile({ config }: EmitContext): string {
  const module = new Module(REACT_PATHS.provider, config);
  const value = (name: string): string => module.runtime('react/provider', name);
  const type = (name: string): string => module.runtimeType('react/provider', name);
  const library = module.value(REACT_PATHS.repository, 'LIBRARY');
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

/** Apart from the provider's file, since Server Components use it too. */
function repositoryFile({ config, model }: EmitContext): string {
  const module = new Module(REACT_PATHS.repository, config);
  const name = config.importPath ?? model.sources.map((source) => source.name).join('+');
  module.add(
    `/** Begins every query key, so that libraries can share a QueryClient. */
export const LIBRARY = ${stringLiteral(name)};`,
    `/** The base of this library's repositories. */
export abstract class LibraryRepository<Operations = unknown, Mappers = unknown> extends ${PROMISE_STYLE.parent(module)}<Operations, Mappers> {
  override readonly $library = LIBRARY;
}`,
  );
  return module.render();
}
