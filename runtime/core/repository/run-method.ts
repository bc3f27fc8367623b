// How a method's call becomes a call of an operation. The entries that need this name it as their `run`, so an app
// with only plain methods does not bundle it.
import { streamOperation } from '../stream.js';
import { operationArguments, pickResult } from './binding.js';
import { type OperationCall, sendOperation } from './operation-call.js';
import { chooseBinding, type MethodCall, type Repository } from './repository.js';

/** Gives the method's result before its mapper. */
export async function runCall(call: MethodCall, shadow?: OperationCall['shadow']): Promise<unknown> {
  const operationCall = { ...operationCallOf(call), shadow };
  const reply = await sendOperation(operationCall);
  return pickResult(operationCall.binding, reply, operationCall.options?.correlationId);
}

/** Gives the items of a stream, each through the method's mapper. */
export async function* runStream(call: MethodCall): AsyncIterable<unknown> {
  const { repository, method } = call;
  const { binding, args, options } = operationCallOf(call);
  const { signal } = repository.$client.session;
  for await (const item of streamOperation(repository.$client, binding.operation, args, options)) {
    const mapped = await (repository as Repository)['$map'](method, pickResult(binding, item, options?.correlationId));
    if (!signal.aborted) yield mapped;
  }
}

export function operationCallOf({ repository, method, args, options: given }: MethodCall): OperationCall {
  const [binding] = chooseBinding(repository, method, given?.variant);
  const options = binding.conversion?.callOptions(given) ?? given;
  const call = { repository, method, binding, args: operationArguments(binding, args), options };
  if (!binding.nullAs) return call;
  // The error that stands for a null is made outside the client, and must carry the id that was sent.
  const [{ correlationId }] = repository.$client.prepare(binding.operation, {}, options);
  return { ...call, options: { ...options, correlationId } };
}
