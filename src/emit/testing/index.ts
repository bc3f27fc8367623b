import { compareText } from '../../base/order.js';
import { Code } from '../code/escape.js';
import { Module } from '../code/module.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext, Files } from '../context.js';
import { BARRELS, MOCKS_PATH } from '../paths.js';
import { type RepositoryNames, repositoryNames } from '../repositories/names.js';
import { reexportRuntime } from '../runtime/reexport.js';
import { renderModule } from '../templates.js';
import { emitFactories } from './factories.js';
import type { MocksOf } from './mock-index.js';
import { emitMockProviders } from './mock-provider.js';
import { repositoryMocksFile } from './repository-mocks.js';

const MOCKS_NAMES = ['MockedRepositories', 'MockOverrides', 'MockFetch', 'MockClient', 'library'];

/** Everything behind `<importPath>/testing`. */
export function emitTesting(mocksOf: MocksOf, context: EmitContext): Files {
  const { model, config } = context;
  const indexes = model.sources.map(({ name }) => mocksOf(name));
  const providers = emitMockProviders(context);
  const files: Files = new Map([...indexes.flatMap((mocks) => [...emitFactories(mocks, context)]), ...providers]);
  for (const repository of model.repositories) {
    const { mocksPath } = repositoryNames(repository);
    if (!context.kept.has(mocksPath)) files.set(mocksPath, repositoryMocksFile(repository, mocksOf, context));
  }
  files.set(MOCKS_PATH, mocksFile(context));

  const barrel = new Module(BARRELS.testing, config);
  reexportRuntime(barrel, ['testing/index']);
  barrel.reexport([MOCKS_PATH, ...providers.keys()]);
  barrel.reexport(indexes.flatMap((mocks) => [...mocks.files.keys()]).sort(compareText));
  return files.set(barrel.path, barrel.render());
}

function mocksFile({ model, config, render }: EmitContext): string {
  const module = new Module(MOCKS_PATH, config, MOCKS_NAMES);
  const table = (codeOf: (names: RepositoryNames) => string): string => {
    const entries = model.repositories.map(repositoryNames).map((names) => [names.variable, new Code(codeOf(names))]);
    return sampleCode(Object.fromEntries(entries));
  };
  const baseClasses = table(({ basePath, baseClass }) => module.type(basePath, baseClass));

  return renderModule(render, 'mocks.ts', module, {
    repositories: model.repositories.length > 0 ? baseClasses : 'Record<never, never>',
    library: table(({ mocksPath, mocks }) => module.value(mocksPath, mocks)),
    overridesFor: module.runtimeType('testing/answers', 'OverridesFor'),
    fetchFor: module.runtimeType('testing/mock-fetch', 'MockFetchFor'),
    clientFor: module.runtimeType('testing/mock-client', 'MockClientFor'),
    mockLibrary: module.runtimeType('testing/protocol', 'MockLibrary'),
    mockOptions: module.runtimeType('testing/mock-fetch', 'MockOptions'),
    clientOptions: module.type(BARRELS.index, 'DataClientOptions'),
    makeFetch: module.runtime('testing/mock-fetch', 'mockFetchFor'),
    makeClient: module.runtime('testing/mock-client', 'mockClientFor'),
  });
}
