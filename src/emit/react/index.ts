import type { Repository } from '../../model/model.js';
import type { Method } from '../../model/operation.js';
import { docComment, stringLiteral } from '../code/escape.js';
import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { BARRELS, QUERIES_BARREL, REACT_PATHS, repositoryPath } from '../paths.js';
import { repositoryNames } from '../repositories/names.js';
import { reexportRuntime } from '../runtime/reexport.js';
import { exportName, type Offering, offeringsOf, reactStems } from './names.js';
import { CONTEXT_CONSTANT, emitProvider, PROVIDER_EXPORTS } from './provider-files.js';

interface Export {
  name: string;
  method: Method;
  offering: Offering;
}

/** Hooks are client code. Option factories are not, so that a Server Component can prefetch with them. */
export function emitReact(context: EmitContext): Files {
  const { config, model, warn } = context;
  const stems = reactStems(model, config, warn);
  const files = emitProvider(context);
  const hookFiles: string[] = [];
  const optionFiles: string[] = [];

  for (const repository of model.repositories) {
    const exports = repository.methods.flatMap((method) =>
      offeringsOf(method).map((offering) => ({
        name: exportName(stems.get(method) ?? method.name, offering),
        method,
        offering,
      })),
    );
    const { hooks = [], options = [] } = Object.groupBy(exports, ({ offering }) =>
      offering.before ? 'hooks' : 'options',
    );
    const hooksModule = moduleOf(repository, 'hooks', hooks, context);
    files.set(hooksModule.path, hooksModule.render("'use client';"));
    hookFiles.push(hooksModule.path);
    if (options.length === 0) continue;
    const optionsModule = moduleOf(repository, 'queries', options, context);
    files.set(optionsModule.path, optionsModule.render());
    optionFiles.push(optionsModule.path);
  }

  const queries = new Module(QUERIES_BARREL, config);
  reexportRuntime(queries, ['react/server']);
  queries.reexport(optionFiles);
  const barrel = new Module(BARRELS.react, config);
  barrel.add(`export { ${PROVIDER_EXPORTS.join(', ')} } from ${barrel.specifier(REACT_PATHS.provider)};`);
  reexportRuntime(barrel, ['react/index']);
  barrel.reexport([QUERIES_BARREL, ...hookFiles]);
  return files.set(queries.path, queries.render()).set(barrel.path, barrel.render());
}

function moduleOf(
  repository: Repository,
  kind: 'hooks' | 'queries',
  exports: Export[],
  { config }: EmitContext,
): Module {
  const { className, classPath } = repositoryNames(repository);
  const declared = exports.map(({ name }) => name);
  const module = new Module(repositoryPath(repository.name, `${kind}.gen.ts`), config, declared);
  for (const { name, method, offering } of exports) {
    const key = stringLiteral(method.name);
    const make = module.runtime(...offering.maker);
    const made =
      kind === 'hooks'
        ? `${make}(${module.value(classPath, className)}, ${key}, ${module.value(REACT_PATHS.provider, CONTEXT_CONSTANT)})`
        : `${make}<${module.type(classPath, className)}, ${key}>(${key})`;
    const description = `${offering.role} for {@link ${className}.${method.name}}.`;
    const comment = docComment({ description, deprecated: method.binding.operation.deprecated });
    module.add(`${comment}export const ${name} = /* @__PURE__ */ ${made};`);
  }
  return module;
}
