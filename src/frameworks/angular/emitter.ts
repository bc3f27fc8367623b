import { bracketed } from '../../emit/code/layout.js';
import type { Module } from '../../emit/code/module.js';
import type { FacadeStyle, FrameworkEmitter, TestStyle } from '../../emit/framework.js';
import { ANGULAR_PATHS, BARRELS, MOCKS_PATH } from '../../emit/paths.js';
import type { RepositoryStyle } from '../../emit/repositories/style.js';
import { reexportRuntime } from '../../emit/runtime/reexport.js';
import { emitAngularClient } from './client-files.js';

const observable = (module: Module): string => module.type('rxjs', 'Observable');

const REPOSITORIES: RepositoryStyle = {
  parent: (module) => module.value(ANGULAR_PATHS.client, 'LibraryRepository'),
  call: { member: '$observe', wrapper: observable },
  stream: { member: '$observeStream', wrapper: observable },
  options: (own, module) => `${own} & ${module.runtimeType('angular/options', 'HttpClientOptions')}`,
  decorators: (module) => [`@${module.value('@angular/core', 'Injectable')}({ providedIn: 'root' })`],
};

const FACADES: FacadeStyle = {
  template: 'facade-angular.ts',
  addImports(module, hasReads) {
    for (const name of ['inject', 'Injectable']) module.value('@angular/core', name);
    if (hasReads) module.value('rxjs', 'forkJoin');
  },
  create(facade, repositoryClasses, module) {
    const create = module.value(BARRELS.testing, 'createRepository');
    const providers = repositoryClasses().map((name) => `{ provide: ${name}, useValue: ${create}(${name}, client) }`);
    const injector = `${module.value('@angular/core', 'Injector')}.create({ providers: ${bracketed('[', providers, ']')} })`;
    return `${module.value('@angular/core', 'runInInjectionContext')}(${injector}, () => new ${facade}())`;
  },
};

const TESTS: TestStyle = {
  // Angular's packages are only partly compiled, and outside its own builder they need the compiler loaded first.
  preamble: "import '@angular/compiler';\n",
  withClient: (className, module) => `${module.value(ANGULAR_PATHS.testing, 'withClient')}(${className})`,
  create: (className, client, module) =>
    `${module.value(ANGULAR_PATHS.testing, 'createRepository')}(${className}, ${client})`,
  promiseOf: (call, module) => `${module.value('rxjs', 'firstValueFrom')}(${call})`,
};

export const ANGULAR_EMITTER: FrameworkEmitter = {
  repositories: REPOSITORIES,
  connectors: { http: ['angular/http', 'connectHttpClient'], graphql: ['angular/graphql', 'connectApolloAngular'] },
  emit: emitAngularClient,
  entryPoints: { angular: ANGULAR_PATHS.barrel },
  sharedBarrels: [],
  addExports(module, { model }) {
    reexportRuntime(module, ['angular/index']);
    module.add(`export { DATA_CLIENT, provideDataLayer } from ${module.specifier(ANGULAR_PATHS.client)};`);
    if (model.sources.some(({ protocol }) => protocol === 'graphql')) module.reexport([ANGULAR_PATHS.apollo]);
  },
  clientOptions: (module) => [module.runtimeType('angular/options', 'AngularOptions')],
  mockProvider: {
    template: 'mock-providers-angular.ts',
    values: (module) => ({
      angularHelpers: module.specifier(ANGULAR_PATHS.testing),
      providers: module.type('@angular/core', 'EnvironmentProviders'),
      provide: module.value(ANGULAR_PATHS.client, 'provideDataLayer'),
      createMockFetch: module.value(MOCKS_PATH, 'createMockFetch'),
    }),
  },
  facades: FACADES,
  tests: TESTS,
};
