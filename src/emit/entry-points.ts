import { compareText } from '../base/order.js';
import type { Source } from '../model/model.js';
import { addAngularExports } from './angular/index.js';
import { typeKey } from './code/escape.js';
import { Module } from './code/module.js';
import type { EmitContext, Files } from './context.js';
import { contractsFolder, repositoryPath, runtimePath, sourcePath } from './paths.js';

/** The generated barrel behind each of the user's entry points, `src/<name>.ts`. */
export const BARRELS = {
  index: 'src/lib/index.gen.ts',
  react: 'src/lib/react/index.gen.ts',
  testing: 'src/lib/testing/index.gen.ts',
} as const;

/** React's option factories. They need no React, so the main barrel has them too, for Server Components. */
export const QUERIES_BARREL = 'src/lib/react/queries.gen.ts';

/** The main barrel, those of the contracts, and an entry point for every barrel among `files`. */
export function emitEntryPoints(files: Files, context: EmitContext): Files {
  const { model } = context;
  const entryPoints: Files = new Map([[BARRELS.index, mainBarrel(context)]]);
  const addEntryPoint = (path: string, barrel: string): void => {
    const specifier = new Module(path, context.config).specifier(barrel);
    entryPoints.set(path, context.render('entry-point.ts', { barrel: specifier }));
  };

  for (const [name, barrel] of Object.entries(BARRELS))
    if (files.has(barrel) || entryPoints.has(barrel)) addEntryPoint(`src/${name}.ts`, barrel);
  for (const source of model.sources) {
    const folder = contractsFolder(source.name);
    entryPoints.set(`${folder}/index.gen.ts`, contractsBarrel(source, files, context));
    addEntryPoint(`${folder}/index.ts`, `${folder}/index.gen.ts`);
  }
  return entryPoints;
}

/** A barrel that passes on everything that these files export. */
export function reexport(module: Module, paths: string[]): void {
  if (paths.length > 0) module.add(paths.map((path) => `export * from ${module.specifier(path)};`).join('\n'));
}

function mainBarrel({ config, model }: EmitContext): string {
  const module = new Module(BARRELS.index, config, ['createDataClient', 'DataClientOptions', 'provideDataLayer']);
  const protocols = new Set(model.sources.map(({ protocol }) => protocol));
  const layers = ['core', 'core/repository', ...[...protocols].sort(compareText)];
  reexport(
    module,
    layers.map((layer) => runtimePath(`${layer}/index`)),
  );

  // For `apolloClientOf` and `cacheConfigOf`.
  const graphqlSources = model.sources.filter(({ protocol }) => protocol === 'graphql');
  reexport(
    module,
    graphqlSources.map(({ name }) => sourcePath(name)),
  );

  const classes = model.repositories.map(
    ({ name, className }) => `export { ${className} } from ${module.specifier(repositoryPath(name, 'repository.ts'))};`,
  );
  if (classes.length > 0) module.add(classes.join('\n'));
  if (config.framework === 'react') reexport(module, [QUERIES_BARREL]);
  const isAngular = config.framework === 'angular';
  addClientFactory(module, model.sources, isAngular ? [module.runtimeType('angular/options', 'AngularOptions')] : []);
  if (isAngular) addAngularExports(module, model.sources);
  return module.render();
}

/** The runtime's client factory, narrowed so that a misspelt source or option is a compile error. */
function addClientFactory(module: Module, sources: Source[], frameworkOptions: string[]): void {
  const optionsOf = ({ protocol }: Source): string =>
    module.runtimeType(`${protocol}/options`, protocol === 'http' ? 'HttpOptions' : 'GraphqlOptions');
  const allOf = (types: string[]): string => [...new Set(types), ...frameworkOptions].join(' & ');
  const bySource = sources.map((source) => `${typeKey(source.name)}: ${allOf([optionsOf(source)])}`).join('; ');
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
  reexport(module, contracts.sort(compareText));
  return module.render();
}
