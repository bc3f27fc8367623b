import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { BARRELS, MOCKS_PATH, TESTING } from '../paths.js';
import { renderModule } from '../templates.js';

/** The framework's stand-in for its real provider. */
export function emitMockProviders({ config, render, framework: { mockProvider } }: EmitContext): Files {
  if (!mockProvider) return new Map();
  const module = new Module(`${TESTING}/providers.gen.ts`, config);
  const text = renderModule(render, mockProvider.template, module, {
    overrides: module.type(MOCKS_PATH, 'MockOverrides'),
    mockFetch: module.type(MOCKS_PATH, 'MockFetch'),
    clientOptions: module.type(BARRELS.index, 'DataClientOptions'),
    ...mockProvider.values(module),
  });
  return new Map([[module.path, text]]);
}
