import type { CallOptions } from '../options.js';
import type { Binding } from './binding.js';
import type { MethodCall } from './method-call.js';

/** What a method's call comes to: one of its bindings, with `args` as that binding's operation takes them. */
export interface OperationCall extends MethodCall {
  readonly binding: Binding;
  /** Set where the method's other variants may be read too. It goes around whatever asks the server. */
  readonly shadow?: ((call: OperationCall, send: SendOperation) => Promise<unknown>) | undefined;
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

export function sendWithClient(call: OperationCall): Promise<unknown> {
  return withShadow(call, ({ repository, binding, args, options }) =>
    repository.$client.call(binding.operation, args, options),
  );
}

export function withShadow(call: OperationCall, send: SendOperation): Promise<unknown> {
  return call.shadow ? call.shadow(call, send) : send(call);
}
