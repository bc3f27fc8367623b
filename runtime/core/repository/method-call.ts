import type { DataClient } from '../client.js';
import type { CallOptions } from '../options.js';

/** What the functions that take a repository need of it. */
export interface AnyRepository {
  readonly $name: string;
  readonly $library: string;
  readonly $operations: unknown;
  readonly $client: DataClient;
}

/** A method of a repository, and what to call it with. */
export interface MethodCall {
  readonly repository: AnyRepository;
  readonly method: string;
  readonly args: unknown;
  readonly options: CallOptions | undefined;
}

export function isSameMethod(one: MethodCall, other: MethodCall): boolean {
  return one.repository === other.repository && one.method === other.method;
}

let outerCall: MethodCall | undefined;

/** Runs an override, so that it need not pass its options on to a `super` call that it makes at once. */
export function asOuterCall<Value>(call: MethodCall, runOverride: () => Value): Value {
  const previous = outerCall;
  outerCall = call;
  try {
    return runOverride();
  } finally {
    outerCall = previous;
  }
}

/** The call, with the options that an override of its method has left out. */
export function withOuterOptions(call: MethodCall): MethodCall {
  if (!outerCall || !isSameMethod(call, outerCall)) return call;
  return { ...call, options: { ...outerCall.options, ...call.options } };
}
