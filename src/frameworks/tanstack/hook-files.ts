import type { Repository } from '../../model/model.js';
import type { Method } from '../../model/operation.js';
import { docComment, stringLiteral } from '../../emit/code/escape.js';
import { Module } from '../../emit/code/module.js';
import type { EmitContext, Files } from '../../emit/context.js';
import { queryPaths, repositoryPath } from '../../emit/paths.js';
import { repositoryNames } from '../../emit/repositories/names.js';
import { reexportRuntime } from '../../emit/runtime/reexport.js';
import { CONTEXT_CONSTANT, type QueryBinding } from './binding.js';
import { exportName, type Offering, offeringsOf, hookStems } from './names.js';

interface Export {
  name: string;
  method: Method;
  offering: Offering;
}

/** Hooks are client code. Option factories are not, so that a Server Component can prefetch with them. */
export function emitHooks(binding: QueryBinding, context: EmitContext): Files {
  const { config, model, warn } = context;
  const stems = hookStems(model, config, warn);
  const paths = queryPaths(binding.name);
  const files: Files = new Map();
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
    const hooksModule = moduleOf(repository, 'hooks', hooks, binding, context);
    files.set(hooksModule.path, hooksModule.render(binding.hooksDirective));
    hookFiles.push(hooksModule.path);
    if (options.length === 0) continue;
    const optionsModule = moduleOf(repository, 'queries', options, binding, context);
    files.set(optionsModule.path, optionsModule.render());
    optionFiles.push(optionsModule.path);
  }

  const queries = new Module(paths.queries, config);
  reexportRuntime(queries, [`${binding.name}/server`]);
  queries.reexport(optionFiles);
  const barrel = new Module(paths.barrel, config);
  barrel.add(`export { ${binding.providerExports.join(', ')} } from ${barrel.specifier(paths.provider)};`);
  reexportRuntime(barrel, [`${binding.name}/index`]);
  barrel.reexport([paths.queries, ...hookFiles]);
  return files.set(queries.path, queries.render()).set(barrel.path, barrel.render());
}

function moduleOf(
  repository: Repository,
  kind: 'hooks' | 'queries',
  exports: Export[],
  binding: QueryBinding,
  { config }: EmitContext,
): Module {
  const { className, classPath } = repositoryNames(repository);
  const declared = exports.map(({ name }) => name);
  const module = new Module(repositoryPath(repository.name, `${kind}.gen.ts`), config, declared);
  for (const { name, method, offering } of exports) {
    const key = stringLiteral(method.name);
    const make = module.runtime(`${kind === 'hooks' ? binding.name : 'query'}/${offering.module}`, offering.maker);
    const made =
      kind === 'hooks'
        ? `${make}(${module.value(classPath, className)}, ${key}, ${module.value(queryPaths(binding.name).provider, CONTEXT_CONSTANT)})`
        : `${make}<${module.type(classPath, className)}, ${key}>(${key})`;
    const description = `${offering.role} for {@link ${className}.${method.name}}.`;
    const comment = docComment({ description, deprecated: method.binding.operation.deprecated });
    module.add(`${comment}export const ${name} = /* @__PURE__ */ ${made};`);
  }
  return module;
}
