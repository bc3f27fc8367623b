import type { Repository } from '../../model/model.js';
import type { ArgumentTemplate, Binding, Method } from '../../model/operation.js';
import { literal, propertyKey, stringLiteral, typeKey } from '../code/escape.js';
import { bracketed, indent } from '../code/layout.js';
import { Module } from '../code/module.js';
import type { EmitContext } from '../context.js';
import { graphqlOperationEntry } from '../graphql/index.js';
import { httpOperationEntry } from '../http/index.js';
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
    repository.methods.map((method) => [method.name, methodEntry(method, module, context)]),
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

function methodEntry({ binding, variants }: Method, module: Module, context: EmitContext): Entry {
  const isStream = binding.operation.kind === 'stream';
  const isPlain = !(variants || isStream || binding.args || binding.result || binding.nullAs);
  const run = isPlain
    ? undefined
    : `run: ${module.runtime('core/repository/run-method', isStream ? 'runStream' : 'runCall')}`;
  if (!variants) return bindingEntry(binding, module, context, run);
  const { type, value } = table([...variants].map(([name, each]) => [name, bindingEntry(each, module, context)]));
  const [standard = ''] = [...variants].find(([, each]) => each === binding) ?? [];
  return {
    type: `${module.runtimeType(BINDING_MODULE, 'Variants')}<${type}>`,
    value: bracketed('{', [`default: ${stringLiteral(standard)}`, `variants: ${value}`, `${run}`], '}'),
  };
}

function bindingEntry(binding: Binding, module: Module, context: EmitContext, run?: string): Entry {
  const { operation, args, result, nullAs, paging } = binding;
  const entry =
    operation.protocol === 'http'
      ? httpOperationEntry(operation, module, context)
      : graphqlOperationEntry(operation, module, context);
  if (!args && !result && !nullAs && !paging && !run) return entry;

  const typeArguments = [entry.type];
  if (paging) typeArguments.push(literal(paging.items.slice(result?.length ?? 0)));
  if (result || nullAs) typeArguments.push(bindingResult(binding, module, context));
  const fields = [
    `operation: ${entry.value}`,
    args && `argsTemplate: ${templateValue(args)}`,
    result && `resultPath: ${literal(result)}`,
    nullAs && `nullAs: ${literal(nullAs)}`,
    paging && `paging: ${literal(paging)}`,
    run,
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
