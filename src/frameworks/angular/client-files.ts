// What ties the runtime to one library's injection token. The runtime has no token, since libraries may share it.
import { Module } from '../../emit/code/module.js';
import type { EmitContext, Files } from '../../emit/context.js';
import { ANGULAR_PATHS, BARRELS } from '../../emit/paths.js';

export function emitAngularClient(context: EmitContext): Files {
  const modules = [barrelModule(context), clientModule(context), testingModule(context)];
  if (context.model.sources.some(({ protocol }) => protocol === 'graphql')) modules.push(apolloModule(context));
  return new Map(modules.map((module) => [module.path, module.render()]));
}

/** Angular's bundler puts all that the main barrel reaches into the first chunk that imports it. This one reaches no repository. */
function barrelModule({ config }: EmitContext): Module {
  const module = new Module(ANGULAR_PATHS.barrel, config);
  module.add(`export { DATA_CLIENT, provideDataLayer } from ${module.specifier(ANGULAR_PATHS.client)};`);
  return module;
}

function clientModule({ config }: EmitContext): Module {
  const module = new Module(ANGULAR_PATHS.client, config);
  const options = module.type(BARRELS.index, 'DataClientOptions');
  const providers = module.type('@angular/core', 'EnvironmentProviders');
  module.add(
    `/**
 * The client behind this library's repositories.
 * @example await inject(DATA_CLIENT).clear();
 */
export const DATA_CLIENT: ${module.runtimeType('angular/provide', 'ClientToken')} = /* @__PURE__ */ ${module.runtime('angular/provide', 'createClientToken')}();`,
    `/**
 * Sets up this library's repositories. Options that come from a function can \`inject()\`.
 * @example provideDataLayer(() => ({ locale: inject(LOCALE_ID) }))
 */
export function provideDataLayer(options?: ${options} | (() => ${options})): ${providers} {
  return ${module.runtime('angular/provide', 'provideClient')}(DATA_CLIENT, options);
}`,
    `/** The base of this library's repositories. */
export abstract class LibraryRepository<Operations = unknown, Mappers = unknown> extends ${module.runtime('angular/repository', 'ObservableRepository')}<Operations, Mappers> {
  constructor() {
    super(${module.value('@angular/core', 'inject')}(DATA_CLIENT));
  }
}`,
  );
  return module;
}

/** Apart from the client's file, so that a repository without GraphQL loads no Apollo. */
function apolloModule({ config }: EmitContext): Module {
  const module = new Module(ANGULAR_PATHS.apollo, config);
  const token = module.value(ANGULAR_PATHS.client, 'DATA_CLIENT');
  module.add(`/**
 * The \`Apollo\` service of a source. Its operations share the repositories' cache and pass through their policies.
 * @example { provide: Apollo, useFactory: () => injectApollo(bffSource) }
 */
export function injectApollo(source: ${module.runtimeType('graphql/operation', 'GraphqlSource')}): ${module.type('apollo-angular', 'Apollo')} {
  return ${module.runtime('angular/graphql', 'injectApolloOf')}(${token}, source);
}`);
  return module;
}

function testingModule({ config }: EmitContext): Module {
  const module = new Module(ANGULAR_PATHS.testing, config);
  const token = module.value(ANGULAR_PATHS.client, 'DATA_CLIENT');
  const client = module.runtimeType('core/client', 'DataClient');
  module.add(
    `/**
 * Makes a repository without TestBed, and so without a DOM.
 * @example const orders = createRepository(OrdersRepository, createMockClient());
 */
export function createRepository<R>(Repository: new () => R, client: ${client}): R {
  return ${module.runtime('testing/angular', 'createWithClient')}(${token}, Repository, client);
}`,
    `/** The class as the generated tests need it: with a constructor that takes the client. */
export function withClient<R>(Repository: new () => R): new (client: ${client}) => R {
  return ${module.runtime('testing/angular', 'takingClient')}(${token}, Repository);
}`,
  );
  return module;
}
