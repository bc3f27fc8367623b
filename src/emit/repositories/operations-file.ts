import { kindOf } from '../../model/methods.js';
import type { Repository } from '../../model/model.js';
import type { ArgumentTemplate, Binding, Method } from '../../model/operation.js';
import { literal, propertyKey, stringLiteral, typeKey } from '../code/escape.js';
import { bracketed, indent } from '../code/layout.js';
import { Module } from '../code/module.js';
import type { EmitContext } from '../context.js';
import { graphqlOperationEntry } from '../graphql/index.js';
import { httpOperationEntry } from '../http/index.js';
import { conversionOf } from './conversions-file.js';
import { bindingResult } from './method-types.js';
import { repositoryNames } from './names.js';

interface Entry {
  type: string;
  value: string;
}

const BINDING_MODULE = 'core/repository/binding';

/** The data behind a repository's methods. Its type is written out, which spares the compiler from inferring it. */
export function operationsFile(repository: Repository, context: EmitContext): string {
  const { className, operations, operationsType, operationsPath } = repositoryNames(repository);
  const module = new Module(operationsPath, context.config, [operations, operationsType]);
  const { type, value } = table(
    repository.methods.map((method) => [method.name, methodEntry(method, repository, module, context)]),
  );
  module.add(
    `/** What each method of ${className} calls. */\nexport interface ${operationsType} ${type}`,
    `export const ${operations}: ${operationsType} = ${value};`,
  );
  return module.render();
}

function table(entries: [string, Entry][]): Entry {
  const block = (lines: string[]): string => `{\n${indent(lines.join('\n'))}\n}`;
  return {
    type: block(entries.map(([name, { type }]) => `${typeKey(name)}: ${type};`)),
    value: block(entries.map(([name, { value }]) => `${propertyKey(name)}: ${value},`)),
  };
}

function methodEntry(method: Method, repository: Repository, module: Module, context: EmitContext): Entry {
  const { binding, variants } = method;
  const runner = runnerOf(method, module);
  const run = runner && `run: ${runner}`;
  const entryOf = (each: Binding, ...fields: string[]): Entry => {
    const conversion = conversionOf(each, repository, module);
    return bindingEntry(each, module, context, conversion ? [`conversion: ${conversion}`, ...fields] : fields);
  };
  if (!variants) return run ? entryOf(binding, run) : entryOf(binding);
  const { type, value } = table([...variants].map(([name, each]) => [name, entryOf(each)]));
  const [standard = ''] = [...variants].find(([, each]) => each === binding) ?? [];
  return {
    type: `${module.runtimeType(BINDING_MODULE, 'Variants')}<${type}>`,
    value: bracketed('{', [`default: ${stringLiteral(standard)}`, `variants: ${value}`, `${run}`], '}'),
  };
}

/** What carries out the method. Undefined where calling its operation is all. */
function runnerOf(method: Method, module: Module): string | undefined {
  const { binding, variants } = method;
  if (binding.operation.kind === 'stream') return module.runtime('core/repository/run-method', 'runStream');
  if (variants && kindOf(method) === 'read') return module.runtime('core/repository/shadow', 'runShadowedCall');
  const isPlain = !(variants || binding.args || binding.result || binding.nullAs || binding.conversion);
  return isPlain ? undefined : module.runtime('core/repository/run-method', 'runCall');
}

/** @param more Further fields of the value. */
export function bindingEntry(binding: Binding, module: Module, context: EmitContext, more: string[] = []): Entry {
  const { operation, args, result, nullAs, paging, conversion } = binding;
  const entry =
    operation.protocol === 'http'
      ? httpOperationEntry(operation, module, context)
      : graphqlOperationEntry(operation, module, context);
  if (!args && !result && !nullAs && !paging && more.length === 0) return entry;

  const typeArguments = [entry.type];
  if (paging) typeArguments.push(literal(conversion?.paging?.items ?? paging.items.slice(result?.length ?? 0)));
  if (result || nullAs || conversion) typeArguments.push(bindingResult(binding, module, context));
  const fields = [
    `operation: ${entry.value}`,
    args && `argsTemplate: ${templateValue(args)}`,
    result && `resultPath: ${literal(result)}`,
    nullAs && `nullAs: ${literal(nullAs)}`,
    paging && `paging: ${literal(paging)}`,
    ...more,
  ];
  return {
    type: `${module.runtimeType(BINDING_MODULE, paging ? 'PagedBinding' : 'Binding')}<${typeArguments.join(', ')}>`,
    value: bracketed(
      '{',
      fields.flatMap((field) => field || []),
      '}',
    ),
  };
}

function templateValue(template: ArgumentTemplate): string {
  return bracketed(
    '[',
    template.map((step) => literal('from' in step ? { from: step.from, to: step.to } : step)),
    ']',
  );
}
