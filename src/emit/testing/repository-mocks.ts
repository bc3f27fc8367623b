import { sortedBy } from '../../base/order.js';
import { keyOfUse } from '../../model/media-choice.js';
import { bindingsOf, unconverted } from '../../model/methods.js';
import type { Repository } from '../../model/model.js';
import type { Operation } from '../../model/operation.js';
import type { RefShape } from '../../model/shape.js';
import { Code, propertyAccess, propertyKey } from '../code/escape.js';
import { Module } from '../code/module.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { sharedUsesOf } from '../http/shared-parameters.js';
import { repositoryNames } from '../repositories/names.js';
import { bindingEntry } from '../repositories/operations-file.js';
import { argumentSample } from '../specs/arguments.js';
import { renderModule } from '../templates.js';
import type { MockIndex, MocksOf } from './mock-index.js';

/** The result that a mock gives: the first with content of which there is a sample, else none if that will do. */
export function usualResult(operation: Operation, { sampler }: MockIndex): RefShape | undefined {
  const { results } = operation;
  const responses = operation.protocol === 'http' ? operation.responses : [];
  if (responses.some(({ content }) => content?.unspecified === 'content')) return undefined;
  const withContent = results.filter((shape) => shape !== undefined);
  const sampled = withContent.find(({ name }) => 'value' in sampler.ofDefinition(name));
  return sampled ?? (results.includes(undefined) ? undefined : withContent[0]);
}

export function repositoryMocksFile(repository: Repository, mocksOf: MocksOf, context: EmitContext): string {
  const names = repositoryNames(repository);
  const { mocksPath, mocks: constant } = names;
  const module = new Module(mocksPath, context.config, [constant, 'createMockClient', 'Mocked']);
  const bindings = repository.methods.flatMap(bindingsOf).flatMap((binding) => [binding, unconverted(binding)]);
  const operations = new Set(bindings.map(({ operation }) => operation));
  const bySource = sortedBy(
    Map.groupBy(operations, ({ source }) => source),
    ([source]) => source,
  );
  const sources = bySource.map(([source, own]) => [source, sourceMocks(own, mocksOf(source), module)]);
  const operationsTable = new Code(module.value(names.operationsPath, names.operations));

  return renderModule(context.render, 'repository-mocks.ts', module, {
    constant,
    className: names.className,
    key: propertyKey(names.variable),
    baseClass: module.type(names.basePath, names.baseClass),
    value: sampleCode({
      operations: operationsTable,
      originals: originalsOf(repository, module, context),
      sources: Object.fromEntries(sources),
    }),
    mockRepository: module.runtimeType('testing/protocol', 'MockRepository'),
    clientOptions: module.runtimeType('core/options', 'ClientOptions'),
    mocksFor: module.runtimeType('testing/mock-client', 'MocksFor'),
    clientFor: module.runtimeType('testing/mock-client', 'MockClientFor'),
    makeClient: module.runtime('testing/mock-client', 'mockClientFor'),
  });
}

/** The REST binding behind each method that has a converted one. */
function originalsOf(repository: Repository, module: Module, context: EmitContext): object | undefined {
  const { operations, operationsPath } = repositoryNames(repository);
  const entries = repository.methods.flatMap((method) => {
    const converted = bindingsOf(method).find(({ conversion }) => conversion);
    if (!converted) return [];
    const original = unconverted(converted);
    const [variant] =
      [...(method.variants ?? [])].find(
        ([, each]) => each.operation === original.operation && !each.args && !each.result,
      ) ?? [];
    if (variant === undefined) return [[method.name, new Code(typedValue(bindingEntry(original, module, context)))]];
    const table = module.value(operationsPath, operations);
    return [[method.name, new Code(`${table}${propertyAccess(method.name)}.variants${propertyAccess(variant)}`)]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function typedValue({ type, value }: { type: string; value: string }): string {
  return `${value} satisfies ${type}`;
}

function sourceMocks(operations: Operation[], mocks: MockIndex, module: Module): object {
  const sorted = sortedBy(operations, keyOf);
  const results = sorted.flatMap((operation) => {
    const result = usualResult(operation, mocks);
    const hasSample = result && 'value' in mocks.sampler.ofDefinition(result.name);
    return hasSample ? [[keyOf(operation), new Code(mocks.factory(module, result.name))]] : [];
  });
  const pageSizes = sorted.flatMap(({ name, pagination }) =>
    pagination?.sizeArgument ? [[name, pagination.sizeArgument.split('.')]] : [],
  );
  return {
    protocol: new Code(protocolCode(sorted, module)),
    results: Object.fromEntries(results),
    pageSizes: pageSizes.length > 0 ? Object.fromEntries(pageSizes) : undefined,
    parameters: sharedSamples(sorted, mocks),
  };
}

function keyOf(operation: Operation): string {
  return keyOfUse(operation.name, operation.protocol === 'http' ? operation.chosen : undefined);
}

/** A value for each required shared parameter, so that a mock client needs no set-up. */
function sharedSamples(operations: Operation[], { sampler, source }: MockIndex): object | undefined {
  const samples = new Map<string, unknown>();
  for (const operation of operations)
    for (const { key, required, argument, shape } of sharedUsesOf(operation, source.definitions)) {
      const sample = required && !samples.has(key) ? argumentSample(operation, argument, shape, sampler) : undefined;
      if (sample && 'value' in sample) samples.set(key, sample.value);
    }
  return samples.size > 0 ? Object.fromEntries(samples) : undefined;
}

function protocolCode(operations: Operation[], module: Module): string {
  const names = operations.flatMap((each) => (each.protocol === 'graphql' ? [[each.name, each.operationName]] : []));
  if (names.length === 0) return module.runtime('testing/http-mocks', 'httpMocks');
  return `${module.runtime('testing/graphql-mocks', 'graphqlMocks')}(${sampleCode(Object.fromEntries(names))})`;
}
