import type { Config } from '../../config/config.js';
import { cyclesOf } from '../../model/cycles.js';
import type { Source } from '../../model/model.js';
import { validatorName } from '../../model/names.js';
import type { Definition } from '../../model/shape.js';
import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { ownTypeModule } from '../own-types.js';
import type { ContractIndex } from './contract-index.js';
import { enumConstant } from './enum-constant.js';
import { shapeDocs } from './shape-docs.js';
import { ValidatorTypes } from './validator-types.js';
import { ValidatorWriter } from './validator-writer.js';

/** A type and a validator for each of a source's definitions, and a constant for each enum. */
export async function emitContracts(source: Source, context: EmitContext): Promise<Files> {
  const contracts = context.contractsOf(source.name);
  const cycles = cyclesOf(source.definitions);
  const validatorTypes = new ValidatorTypes(source.definitions);

  const files: Files = new Map();
  for (const [path, definitions] of contracts.files) {
    if (context.kept.has(path)) continue;
    const declared = definitions.flatMap(({ name }) => [name, validatorName(name)]);
    const module = new Module(path, context.config, declared);
    for (const definition of definitions) {
      const { name, shape } = definition;
      const validator = new ValidatorWriter(module, contracts, (other) => cycles.get(other) === cycles.get(name));
      const annotation = `${module.runtimeType('core/validation/define', validatorTypes.of(name))}<${name}>`;
      const deferred = module.runtime('core/validation/define', 'deferred');
      const constant = enumConstant(definition, source.definitions);
      module.add(
        `${shapeDocs(shape)}export type ${name} = ${await typeOf(definition, module, contracts, context.config)};`,
        ...(constant ? [constant] : []),
        `export const ${validatorName(name)}: ${annotation} = /* @__PURE__ */ ${deferred}(() => ${validator.write(shape)});`,
      );
    }
    files.set(path, module.render());
  }
  return files;
}

/** Kept, since `import()` would resolve the module again for every definition. */
let typeWriter: Promise<typeof import('./type-writer.js')> | undefined;

async function typeOf(
  { shape, type, ownType }: Definition,
  module: Module,
  contracts: ContractIndex,
  config: Config,
): Promise<string> {
  if (ownType) return module.type(ownTypeModule(ownType, module.path, config), ownType.name);
  if (!type) {
    // It loads TypeScript, which a source that brings its own types can do without.
    typeWriter ??= import('./type-writer.js');
    const { TypeWriter } = await typeWriter;
    return new TypeWriter(module, contracts, config.conventions.declaredPropertyOrder).write(shape);
  }
  const locals = new Map(type.references.map((name) => [name, contracts.type(module, name)]));
  // Skips comments, strings, members of namespaces and property keys.
  const tokens = /\/\*[^]*?\*\/|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\.?[\w$]+(?:\??:)?/g;
  return type.text.replace(tokens, (token) => locals.get(token) ?? token);
}
