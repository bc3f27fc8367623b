import { bindingsOf, needsArguments, unconverted } from '../../model/methods.js';
import type { Repository } from '../../model/model.js';
import type { Method } from '../../model/operation.js';
import { Code, propertyAccess, propertyKey } from '../code/escape.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { typedArguments } from '../own-types.js';
import { repositoryPath } from '../paths.js';
import { repositoryNames } from '../repositories/names.js';
import { renderModule } from '../templates.js';
import type { Case, Cases } from './cases.js';
import { factoryCall } from './exchange.js';
import { importRunner, SpecModule } from './spec-file.js';

/** The user's own spec, which calls their class. A repository with no plain result has none. */
export function starterSpec(repository: Repository, cases: Cases, context: EmitContext): [string, string] | undefined {
  const names = repositoryNames(repository);
  const module = new SpecModule(repositoryPath(repository.name, 'repository.spec.ts'), context);
  const needsArgs = (method: Method): boolean => needsArguments(method, context.definitionsOf);
  // The file is never written again, and a read without arguments is the least likely to change under it.
  const risk = (method: Method): number =>
    Number(needsArgs(method)) + Number(method.binding.operation.kind !== 'read') * 2;
  const found = repository.methods
    .filter((method) => new Set(bindingsOf(method).map((each) => unconverted(each).operation)).size === 1)
    .filter(({ binding }) => !binding.result && binding.operation.kind !== 'stream')
    .sort((a, b) => risk(a) - risk(b))
    .values()
    .map(({ name, binding }) => cases.of({ repository, method: name, binding: unconverted(binding) }, module))
    .find((each): each is Case => 'outcome' in each && 'result' in each.outcome && 'json' in each.reply);
  if (!found?.result) return undefined;

  const { source } = found.binding.operation;
  const isBare = repository.methods.some((method) => method.name === found.method && !needsArgs(method));
  importRunner(module, context);
  const mocked = sampleCode({ [names.variable]: { [found.method]: new Code('sent') } });
  const createMockClient = module.value(names.mocksPath, 'createMockClient');
  const args = typedArguments(found.args.given, found.binding.operation, context.definitionsOf(source));
  const call = `repository${propertyAccess(found.method)}(${isBare ? '' : sampleCode(args)})`;
  const { style } = module;
  const ownClass = (): string => module.value(repositoryPath(repository.name, 'repository.ts'), names.className);
  const data = {
    preamble: style.preamble,
    className: names.className,
    createMockClient,
    createOwn: whenWritten(() => style.create(ownClass(), 'client', module)),
    repositoryKey: propertyKey(names.variable),
    calls: `callsTo(${sampleCode(names.variable)}, ${sampleCode(found.method)})`,
    // For overrides of the first release's template, which tested a subclass called `Example`.
    baseClass: whenWritten(() => module.value(names.basePath, names.baseClass)),
    mappersType: whenWritten(() => module.type(names.basePath, names.mappersType)),
    create: style.create('Example', `${createMockClient}(${mocked})`, module),
    method: propertyKey(found.method),
    sample: factoryCall(found.result, cases.mocksOf(source), module).text,
    call: style.promiseOf(call, module),
  };
  // The first pass finds out what this template imports.
  const render = (): string => renderModule(context.render, 'repository.spec.ts', module, data);
  render();
  return [module.path, render()];
}

/** A name that is imported only where a template writes it. */
function whenWritten(write: () => string): object {
  return { toString: write };
}
