import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { ANGULAR_PATHS, BARRELS, MOCKS_PATH, REACT_PATHS, TESTING } from '../paths.js';
import { renderModule } from '../templates.js';

/** The framework's stand-in for its real provider. */
export function emitMockProviders({ config, render }: EmitContext): Files {
  const { framework } = config;
  if (framework === 'none') return new Map();
  const module = new Module(`${TESTING}/providers.gen.ts`, config);
  const text = renderModule(render, `mock-providers-${framework}.ts`, module, {
    overrides: module.type(MOCKS_PATH, 'MockOverrides'),
    mockFetch: module.type(MOCKS_PATH, 'MockFetch'),
    clientOptions: module.type(BARRELS.index, 'DataClientOptions'),
    ...(framework === 'angular' ? angularNames(module) : reactNames(module)),
  });
  return new Map([[module.path, text]]);
}

function angularNames(module: Module): object {
  return {
    angularHelpers: module.specifier(ANGULAR_PATHS.testing),
    providers: module.type('@angular/core', 'EnvironmentProviders'),
    provide: module.value(ANGULAR_PATHS.client, 'provideDataLayer'),
    createMockFetch: module.value(MOCKS_PATH, 'createMockFetch'),
  };
}

function reactNames(module: Module): object {
  return {
    element: module.type('react', 'ReactElement'),
    createElement: module.value('react', 'createElement'),
    useState: module.value('react', 'useState'),
    provider: module.value(REACT_PATHS.provider, 'DataLayerProvider'),
    providerProps: module.runtimeType('react/provider', 'DataLayerProviderProps'),
    createMockClient: module.value(MOCKS_PATH, 'createMockClient'),
  };
}
