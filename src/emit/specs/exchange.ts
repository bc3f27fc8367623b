import type { Operation } from '../../model/operation.js';
import { isPlainObject } from '../../model/samples/sample.js';
import { wrongProperty, wrongValue } from '../../model/samples/invalid-values.js';
import type { RefShape } from '../../model/shape.js';
import type { Code } from '../code/escape.js';
import type { Module } from '../code/module.js';
import { LazyCode, spreadCode } from '../code/sample-code.js';
import type { MockIndex } from '../testing/mock-index.js';

/** What passes between a method and a server, as values that may hold `Code`. */
export interface Exchange {
  reply: object;
  /** The reply with another result. Absent where that is no JSON. */
  replyWith?: (result: unknown) => object;
  /** The definition whose sample the operation then gives. Absent where there is no content. */
  result?: RefShape;
  /** A reply that breaks the schema. Absent where any reply would do. */
  wrongReply?: object;
  failure: { reply: object; kind: string };
}

/** A protocol's part in the generated tests. */
export interface SpecProtocol<Op extends Operation = Operation> {
  request(operation: Op, wireArgs: object): object;
  exchange(operation: Op, mocks: MockIndex, module: Module): Exchange | { reason: string };
  /** The reply of a server that refuses one field. */
  refusal(error: { field: string; message: string }): object;
  /** The probe's adapter, where it needs one. */
  adapter?(module: Module): string;
}

/** A definition's sample, as a call of its factory. */
export function factoryCall({ name }: RefShape, mocks: MockIndex, module: Module): Code {
  return new LazyCode(() => `${mocks.factory(module, name)}()`);
}

/** The definition's sample with one thing wrong, or a value of another type. */
export function invalidSample(shape: RefShape, mocks: MockIndex, module: Module): unknown {
  const { definitions } = mocks.source;
  const sample = mocks.sampler.ofDefinition(shape.name);
  const wrong = 'value' in sample && isPlainObject(sample.value) ? wrongProperty(shape, definitions) : undefined;
  if (!wrong) return wrongValue(shape, definitions);
  return new LazyCode(() => spreadCode(factoryCall(shape, mocks, module).text, { [wrong.name]: wrong.value }));
}
