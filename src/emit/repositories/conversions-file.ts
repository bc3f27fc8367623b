import { bindingsOf } from '../../model/methods.js';
import type { Repository } from '../../model/model.js';
import { camelCase, NameScope } from '../../model/names.js';
import type { Binding } from '../../model/operation.js';
import { docComment } from '../code/escape.js';
import { Module } from '../code/module.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext, Files } from '../context.js';
import { operationLabel } from './method-docs.js';
import { repositoryNames } from './names.js';

const CONVERSION_MODULE = 'core/repository/conversion';

/** How the repository's converted bindings differ from their originals. Most repositories have none. */
export function emitConversions(repository: Repository, { config }: EmitContext): Files {
  const constants = constantsOf(repository);
  if (constants.size === 0) return new Map();
  const module = new Module(repositoryNames(repository).conversionsPath, config, constants.values());
  const type = module.runtimeType(CONVERSION_MODULE, 'Conversion');
  const create = module.runtime(CONVERSION_MODULE, 'conversion');
  for (const [{ operation, conversion }, constant] of constants) {
    if (!conversion) continue;
    const { original, paging, ...mappings } = conversion;
    const description = `Gives \`${operationLabel(operation)}\` the arguments and the result of \`${operationLabel(original)}\`.`;
    const rules = sampleCode({ source: original.source, items: paging?.items, ...mappings });
    module.add(
      `${docComment({ description })}export const ${constant}: ${type} = /* @__PURE__ */ ${create}(${rules} as const);`,
    );
  }
  return new Map([[module.path, module.render()]]);
}

/** Imports a binding's conversion into a module, and gives the name to write. */
export function conversionOf(binding: Binding, repository: Repository, module: Module): string | undefined {
  const constant = binding.conversion && constantsOf(repository).get(binding);
  return constant && module.value(repositoryNames(repository).conversionsPath, constant);
}

function constantsOf({ methods }: Repository): Map<Binding, string> {
  const names = new NameScope();
  return new Map(
    methods.flatMap((method) =>
      bindingsOf(method)
        .filter(({ conversion }) => conversion)
        .map((binding) => [binding, names.claim(`${camelCase(method.name)}Conversion`)] as const),
    ),
  );
}
