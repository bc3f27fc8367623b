import type { CallOptions } from '../options.js';
import type { Binding } from './binding.js';
import type { MethodCall } from './method-call.js';

/** What a method's call comes to: one of its bindings, with `args` as that binding's operation takes them. */
export interface OperationCall extends MethodCall {
  readonly binding: Binding;
}

/** Gives an operation's reply, before the binding's `resultPath` and the method's mapper are applied. */
export type SendOperation = (call: OperationCall) => Promise<unknown>;

export interface MethodOptions extends CallOptions {
  /** Takes the place of `sendWithClient`. Paging reads the next cursor in it, and a watcher supplies its latest reply. */
  send?: SendOperation | undefined;
}

export function sendOperation(call: OperationCall): Promise<unknown> {
  const { send = sendWithClient }: MethodOptions = call.options ?? {};
  return send(call);
}

export function sendWithClient({ repository, binding, args, options }: OperationCall): Promise<unknown> {
  return repository.$client.call(binding.operation, args, options);
}
