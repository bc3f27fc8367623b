import { throwIfAborted } from '../abort.js';
import type { CallOptions } from '../options.js';
import { isRecord } from '../values.js';
import { type AnyRepository, asOuterCall, isSameMethod, type MethodCall } from './method-call.js';
import { type MethodOptions, type SendOperation, sendWithClient } from './operation-call.js';

/** As much of an Observable as is needed to take its value. */
interface Subscribable {
  subscribe(observer: { next(value: unknown): void; error(error: unknown): void; complete(): void }): {
    unsubscribe(): void;
  };
}

export function methodCall(
  repository: AnyRepository,
  method: string,
  [args, options]: readonly [unknown?, (CallOptions | undefined)?],
): MethodCall {
  return { repository, method, args, options };
}

/** Calls a method as the app would, and gives whatever it returns. */
export function callMethod({ repository, method, args, options }: MethodCall): unknown {
  return (repository as AnyRepository & Record<string, (...parameters: unknown[]) => unknown>)[method]?.(args, options);
}

/**
 * Calls a method as the app would, through its override and mapper, and has `send` send its operation.
 * It rejects if the session ends meanwhile, since an override may be slow to hand over the last user's data.
 */
export async function callMethodWith(call: MethodCall, send: SendOperation): Promise<unknown> {
  const { signal } = call.repository.$client.session;
  let isSent = false;
  const options: MethodOptions = {
    ...call.options,
    send(operationCall) {
      throwIfAborted(signal);
      // An override may pass its options to other methods too, or call `super` twice.
      if (isSent || !isSameMethod(operationCall, call)) return sendWithClient(operationCall);
      isSent = true;
      return send(operationCall);
    },
  };
  const outerCall = { ...call, options };
  const result = await asOuterCall(outerCall, () => firstValue(callMethod(outerCall)));
  throwIfAborted(signal);
  return result;
}

function isSubscribable(value: unknown): value is Subscribable {
  return isRecord(value) && typeof value['subscribe'] === 'function';
}

function firstValue(returned: unknown): unknown {
  if (!isSubscribable(returned)) return returned;
  let subscription: { unsubscribe(): void };
  return new Promise((next, error) => {
    subscription = returned.subscribe({ next, error, complete: () => next(undefined) });
  }).finally(() => subscription.unsubscribe());
}
