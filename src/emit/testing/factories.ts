import { refTo } from '../../model/shapes.js';
import { stringLiteral } from '../code/escape.js';
import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import type { MockIndex } from './mock-index.js';

const FACTORY_MODULE = 'testing/factory';

/** A factory for each of a source's schemas. */
export function emitFactories(mocks: MockIndex, { config, kept }: EmitContext): Files {
  const files: Files = new Map();
  for (const [path, held] of mocks.files) {
    if (kept.has(path)) continue;
    const module = new Module(
      path,
      config,
      held.flatMap((name) => mocks.names.get(name) ?? []),
    );
    for (const name of held) {
      module.add(`export const ${mocks.names.get(name)} = /* @__PURE__ */ ${factoryOf(name, mocks, module)};`);
    }
    files.set(path, module.render());
  }
  return files;
}

function factoryOf(name: string, mocks: MockIndex, module: Module): string {
  const sample = mocks.sampler.ofDefinition(name);
  const type = mocks.contracts.type(module, name);
  if ('reason' in sample) {
    return `${module.runtime(FACTORY_MODULE, 'factoryWithoutSample')}<${type}>(${stringLiteral(sample.reason)})`;
  }
  const neverNull = sample.value !== null && mocks.sampler.fits(null, refTo(name));
  const code = mocks.code(module, sample.value, name);
  const body = code.startsWith('{') ? `(${code})` : code;
  return `${module.runtime(FACTORY_MODULE, 'factory')}<${neverNull ? `NonNullable<${type}>` : type}>(() => ${body})`;
}
