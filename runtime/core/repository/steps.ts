// How a method's call becomes a call of an operation. The entries that need this name it as their `run`, so an app
// with only plain methods does not bundle it.
import type { CallOptions } from '../options.js';
import { streamOperation } from '../stream.js';
import { type Binding, operationArguments, pickResult } from './binding.js';
import { type AnyRepository, chooseBinding, type MethodCall, type Repository } from './repository.js';

/** A call of one operation. */
export interface Step {
  readonly binding: Binding;
  readonly args: unknown;
  readonly options: CallOptions | undefined;
}

export function sendStep({ $client }: AnyRepository, { binding, args, options }: Step): Promise<unknown> {
  return $client.call(binding.operation, args, options);
}

/** Gives the method's result before its mapper. */
export async function runCall(
  call: MethodCall,
  send = (step: Step): Promise<unknown> => sendStep(call.repository, step),
): Promise<unknown> {
  const step = stepOf(call);
  return pickResult(step.binding, await send(step), step.options?.correlationId);
}

export async function* runStream(call: MethodCall): AsyncIterable<unknown> {
  const { repository, method } = call;
  const { binding, args, options } = stepOf(call);
  for await (const item of streamOperation(repository.$client, binding.operation, args, options))
    yield (repository as Repository)['$map'](method, pickResult(binding, item, options?.correlationId));
}

function stepOf({ repository, method, args, options }: MethodCall): Step {
  const [binding] = chooseBinding(repository, method, options?.variant);
  const step = { binding, args: operationArguments(binding, args), options };
  if (!binding.nullAs) return step;
  // The error that stands for a null is made outside the client, and must carry the id that was sent.
  const [{ correlationId }] = repository.$client.prepare(binding.operation, {}, options);
  return { ...step, options: { ...options, correlationId } };
}
