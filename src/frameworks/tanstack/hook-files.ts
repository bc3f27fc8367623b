import type { Repository } from '../../model/model.js';
import type { Method } from '../../model/operation.js';
import { docComment, stringLiteral } from '../../emit/code/escape.js';
import { Module } from '../../emit/code/module.js';
import type { EmitContext, Files } from '../../emit/context.js';
import { queryPaths, repositoryPath } from '../../emit/paths.js';
import { repositoryNames } from '../../emit/repositories/names.js';
import { reexportRuntime } from '../../emit/runtime/reexport.js';
import { CONTEXT_CONSTANT, type QueryFramework } from './query-framework.js';
import { exportName, type ExportKind, exportKindsOf, hookStems } from './names.js';

interface Export {
  name: string;
  method: Method;
  exportKind: ExportKind;
}

/** Hooks are client code. Option factories are not, so that a Server Component can prefetch with them. */
export function emitHooks(framework: QueryFramework, context: EmitContext): Files {
  const { config, model, warn } = context;
  const stems = hookStems(model, config, warn);
  const paths = queryPaths(framework.name);
  const files: Files = new Map();
  const hookFiles: string[] = [];
  const optionFiles: string[] = [];

  for (const repository of model.repositories) {
    const exports = repository.methods.flatMap((method) =>
      exportKindsOf(method).map((exportKind) => ({
        name: exportName(stems.get(method) ?? method.name, exportKind),
        method,
        exportKind,
      })),
    );
    const { hooks = [], options = [] } = Object.groupBy(exports, ({ exportKind }) =>
      exportKind.prefix === 'use' ? 'hooks' : 'options',
    );
    const hooksModule = moduleOf(repository, 'hooks', hooks, framework, context);
    files.set(hooksModule.path, hooksModule.render(framework.hooksDirective));
    hookFiles.push(hooksModule.path);
    if (options.length === 0) continue;
    const optionsModule = moduleOf(repository, 'queries', options, framework, context);
    files.set(optionsModule.path, optionsModule.render());
    optionFiles.push(optionsModule.path);
  }

  const queries = new Module(paths.queries, config);
  reexportRuntime(queries, [`${framework.name}/server`]);
  queries.reexport(optionFiles);
  const barrel = new Module(paths.barrel, config);
  barrel.add(`export { ${framework.providerExports.join(', ')} } from ${barrel.specifier(paths.provider)};`);
  reexportRuntime(barrel, [`${framework.name}/index`]);
  barrel.reexport([paths.queries, ...hookFiles]);
  return files.set(queries.path, queries.render()).set(barrel.path, barrel.render());
}

function moduleOf(
  repository: Repository,
  kind: 'hooks' | 'queries',
  exports: Export[],
  framework: QueryFramework,
  { config }: EmitContext,
): Module {
  const { className, classPath } = repositoryNames(repository);
  const declared = exports.map(({ name }) => name);
  const module = new Module(repositoryPath(repository.name, `${kind}.gen.ts`), config, declared);
  for (const { name, method, exportKind } of exports) {
    const key = stringLiteral(method.name);
    const make = module.runtime(
      `${kind === 'hooks' ? framework.name : 'query'}/${exportKind.module}`,
      exportKind.creator,
    );
    const made =
      kind === 'hooks'
        ? `${make}(${module.value(classPath, className)}, ${key}, ${module.value(queryPaths(framework.name).provider, CONTEXT_CONSTANT)})`
        : `${make}<${module.type(classPath, className)}, ${key}>(${key})`;
    const description = `${exportKind.role} for {@link ${className}.${method.name}}.`;
    const comment = docComment({ description, deprecated: method.binding.operation.deprecated });
    module.add(`${comment}export const ${name} = /* @__PURE__ */ ${made};`);
  }
  return module;
}
