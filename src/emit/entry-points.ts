import { compareText } from '../base/order.js';
import type { Source } from '../model/model.js';
import { typeKey } from './code/escape.js';
import { Module } from './code/module.js';
import type { EmitContext, Files } from './context.js';
import { sharedParameterOptions } from './http/shared-parameters.js';
import { BARRELS, contractsFolder, repositoryPath, sourcePath } from './paths.js';
import { reexportRuntime } from './runtime/reexport.js';

/** The main barrel, those of the contracts, and an entry point for every barrel among `files`. */
export function emitEntryPoints(files: Files, context: EmitContext): Files {
  const { model } = context;
  const entryPoints: Files = new Map([[BARRELS.index, mainBarrel(context)]]);
  const addEntryPoint = (path: string, barrel: string): void => {
    const specifier = new Module(path, context.config).specifier(barrel);
    entryPoints.set(path, context.render('entry-point.ts', { barrel: specifier }));
  };

  for (const [name, barrel] of Object.entries({ ...BARRELS, ...context.framework.entryPoints }))
    if (files.has(barrel) || entryPoints.has(barrel)) addEntryPoint(`src/${name}.ts`, barrel);
  for (const source of model.sources) {
    const folder = contractsFolder(source.name);
    entryPoints.set(`${folder}/index.gen.ts`, contractsBarrel(source, files, context));
    addEntryPoint(`${folder}/index.ts`, `${folder}/index.gen.ts`);
  }
  return entryPoints;
}

function mainBarrel(context: EmitContext): string {
  const { config, model, framework } = context;
  const module = new Module(BARRELS.index, config, ['createDataClient', 'DataClientOptions']);
  const protocols = new Set(model.sources.map(({ protocol }) => protocol));
  const layers = ['core', 'core/repository', 'core/forms', ...[...protocols].sort(compareText)];
  reexportRuntime(
    module,
    layers.map((layer) => `${layer}/index`),
  );

  // For `apolloClientOf` and `cacheConfigOf`.
  const graphqlSources = model.sources.filter(({ protocol }) => protocol === 'graphql');
  module.reexport(graphqlSources.map(({ name }) => sourcePath(name)));

  const classes = model.repositories.map(
    ({ name, className }) => `export { ${className} } from ${module.specifier(repositoryPath(name, 'repository.ts'))};`,
  );
  if (classes.length > 0) module.add(classes.join('\n'));
  module.reexport(framework.sharedBarrels);
  addClientFactory(module, context, framework.clientOptions(module));
  framework.addExports(module, context);
  return module.render();
}

/** The runtime's client factory, narrowed so that a misspelt source or option is a compile error. */
function addClientFactory(module: Module, context: EmitContext, frameworkOptions: string[]): void {
  const { sources } = context.model;
  const optionsOf = ({ protocol }: Source): string =>
    module.runtimeType(`${protocol}/options`, protocol === 'http' ? 'HttpOptions' : 'GraphqlOptions');
  const allOf = (types: string[]): string => [...new Set(types), ...frameworkOptions].join(' & ');
  const ownOptions = (source: Source): string =>
    allOf([optionsOf(source), ...sharedParameterOptions(source, module, context)]);
  const bySource = sources.map((source) => `${typeKey(source.name)}: ${ownOptions(source)}`).join('; ');
  const shared = allOf(sources.map(optionsOf));
  const typeArguments = sources.length > 0 ? `<{ ${bySource} }, ${shared}>` : '';
  const create = module.runtime('core/client', 'newClient');
  const client = module.runtimeType('core/client', 'DataClient');
  module.add(
    `export type DataClientOptions = ${module.runtimeType('core/options', 'ClientOptions')}${typeArguments};`,
    `/** A client holds one user's settings and caches. Give it to any repository; on a server, make one per request. */
export const createDataClient: (options?: DataClientOptions) => ${client} = ${create};`,
  );
}

function contractsBarrel({ name }: Source, files: Files, { config }: EmitContext): string {
  const folder = contractsFolder(name);
  const module = new Module(`${folder}/index.gen.ts`, config);
  const contracts = [...files.keys()].filter((path) => path.startsWith(`${folder}/`) && path.endsWith('.gen.ts'));
  module.reexport(contracts.sort(compareText));
  return module.render();
}
