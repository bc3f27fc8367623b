import { stringLiteral } from '../../emit/code/escape.js';
import { Module } from '../../emit/code/module.js';
import type { EmitContext } from '../../emit/context.js';
import type { FrameworkEmitter } from '../../emit/framework.js';
import { queryPaths } from '../../emit/paths.js';
import { PROMISE_STYLE } from '../../emit/repositories/style.js';
import { PLAIN } from '../plain/index.js';
import type { QueryFramework } from './query-framework.js';
import { emitHooks } from './hook-files.js';

/** A plain library, with hooks and query options over its repositories. */
export function queryEmitter(framework: QueryFramework): FrameworkEmitter {
  const paths = queryPaths(framework.name);
  return {
    ...PLAIN.emitter,
    repositories: { ...PROMISE_STYLE, parent: (module) => module.value(paths.repository, 'LibraryRepository') },
    emit: (context) =>
      emitHooks(framework, context)
        .set(paths.provider, framework.providerFile(context))
        .set(paths.repository, repositoryFile(paths.repository, context)),
    entryPoints: { [framework.name]: paths.barrel },
    sharedBarrels: [paths.queries],
  };
}

/** Apart from the provider's file, since Server Components use it too. */
function repositoryFile(path: string, { config, model }: EmitContext): string {
  const module = new Module(path, config);
  const name = config.importPath ?? model.sources.map((source) => source.name).join('+');
  module.add(
    `/** Begins every query key, so that libraries can share a QueryClient. */
export const LIBRARY = ${stringLiteral(name)};`,
    `/** The base of this library's repositories. */
export abstract class LibraryRepository<Operations = unknown, Mappers = unknown> extends ${PROMISE_STYLE.parent(module)}<Operations, Mappers> {
  override readonly $library = LIBRARY;
}`,
  );
  return module.render();
}
