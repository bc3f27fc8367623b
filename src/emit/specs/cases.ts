import { entryOf } from '../../base/json.js';
import type { Repository } from '../../model/model.js';
import type { Binding, Operation } from '../../model/operation.js';
import { Sampler } from '../../model/samples/sampler.js';
import { SampleFile } from '../../model/samples/sample.js';
import type { Module } from '../code/module.js';
import { LazyCode } from '../code/sample-code.js';
import type { MockIndex, MocksOf } from '../testing/mock-index.js';
import { type Arguments, argumentsFor, wireArguments } from './arguments.js';
import { type Exchange, factoryCall, type SpecProtocol } from './exchange.js';
import { graphqlSpecs } from './graphql-exchange.js';
import { httpSpecs } from './http-exchange.js';

/** Arguments are written out twice, as given and as sent, so only their small optional parts are filled in. */
const ARGUMENT_SIZE_LIMIT = 4;

export const PROTOCOLS: Record<Operation['protocol'], SpecProtocol> = { http: httpSpecs, graphql: graphqlSpecs };

/** One binding of one method. */
export interface Subject {
  repository: Repository;
  method: string;
  variant?: string;
  binding: Binding;
}

/** All that a test of a subject needs. */
export interface Case extends Subject, Exchange {
  args: Arguments;
  /** The request that the method must send for some arguments. */
  requestFor: (given: unknown) => object;
  /** What the method gives for `reply`: a result, or the error that a null stands for. */
  outcome: { result: unknown } | { error: string };
}

/** Converted bindings are left out: their original defines what they send and give, and shadow reads compare the two. */
export function subjectsOf(repository: Repository): Subject[] {
  const all = repository.methods.flatMap(({ name: method, binding, variants }): Subject[] =>
    variants
      ? [...variants].map(([variant, each]) => ({ repository, method, variant, binding: each }))
      : [{ repository, method, binding }],
  );
  return all.filter(({ binding }) => !binding.conversion);
}

export class Cases {
  private readonly argumentSamplers = new Map<string, Sampler>();

  constructor(readonly mocksOf: MocksOf) {}

  of(subject: Subject, module: Module): Case | { reason: string } {
    const { operation } = subject.binding;
    const mocks = this.mocksOf(operation.source);
    const sampler = this.argumentSampler(mocks);
    const args = argumentsFor(subject.binding, sampler);
    if ('reason' in args) return args;
    const protocol = PROTOCOLS[operation.protocol];
    const exchange = protocol.exchange(operation, mocks, module);
    if ('reason' in exchange) return exchange;
    const requestFor = (given: unknown): object =>
      protocol.request(operation, wireArguments(subject.binding, given, sampler));
    return { ...subject, ...exchange, args, requestFor, outcome: outcomeOf(subject.binding, exchange, mocks, module) };
  }

  private argumentSampler({ source }: MockIndex): Sampler {
    const sampler = this.argumentSamplers.get(source.name) ?? new Sampler(source.definitions, ARGUMENT_SIZE_LIMIT);
    this.argumentSamplers.set(source.name, sampler);
    return sampler;
  }
}

function outcomeOf(binding: Binding, { result: shape }: Exchange, mocks: MockIndex, module: Module): Case['outcome'] {
  const sample = shape && mocks.sampler.ofDefinition(shape.name);
  const whole = sample && 'value' in sample ? sample.value : undefined;
  const value = (binding.result ?? []).reduce((parent, key) => parent && entryOf(parent, key), whole);
  if (binding.nullAs && (value === null || value === undefined)) return { error: binding.nullAs };
  if (value instanceof SampleFile) return { result: value.text };
  if (!shape) return { result: binding.operation.kind === 'stream' ? [] : undefined };
  const code = binding.result ? new LazyCode(() => mocks.code(module, value)) : factoryCall(shape, mocks, module);
  return { result: binding.operation.kind === 'stream' ? [code] : code };
}
