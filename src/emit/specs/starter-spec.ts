import { bindingsOf, needsArguments, unconverted } from '../../model/methods.js';
import type { Repository } from '../../model/model.js';
import type { Method } from '../../model/operation.js';
import { Code, propertyAccess, propertyKey } from '../code/escape.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { typedArguments } from '../own-types.js';
import { ANGULAR_PATHS, repositoryPath } from '../paths.js';
import { repositoryNames } from '../repositories/names.js';
import { renderModule } from '../templates.js';
import type { Case, Cases } from './cases.js';
import { factoryCall } from './exchange.js';
import { importRunner, preambleOf, SpecModule } from './spec-file.js';

/** The user's own spec, which shows how to test a mapping. A repository with no plain result to map has none. */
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
  const client = `${module.value(names.mocksPath, 'createMockClient')}(${mocked})`;
  const args = typedArguments(found.args.given, found.binding.operation, context.definitionsOf(source));
  const call = `repository${propertyAccess(found.method)}(${isBare ? '' : sampleCode(args)})`;
  const isAngular = module.framework === 'angular';
  const text = renderModule(context.render, 'repository.spec.ts', module, {
    preamble: preambleOf(context),
    className: names.className,
    baseClass: module.value(names.basePath, names.baseClass),
    mappersType: module.type(names.basePath, names.mappersType),
    method: propertyKey(found.method),
    sample: factoryCall(found.result, cases.mocksOf(source), module).text,
    create: isAngular
      ? `${module.value(ANGULAR_PATHS.testing, 'createRepository')}(Example, ${client})`
      : `new Example(${client})`,
    call: isAngular ? `${module.value('rxjs', 'firstValueFrom')}(${call})` : call,
  });
  return [module.path, text];
}
