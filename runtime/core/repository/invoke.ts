import type { CallOptions } from '../options.js';
import type { AnyRepository, MethodCall, Tap, TappedOptions } from './repository.js';
import { runCall, type Step } from './steps.js';

/** As much of an Observable as is needed to take its value. */
interface Subscribable {
  subscribe(observer: { next(value: unknown): void; error(error: unknown): void; complete(): void }): {
    unsubscribe(): void;
  };
}

export function methodCall(repository: AnyRepository, method: string, [args, options]: readonly unknown[]): MethodCall {
  return { repository, method, args, options: options as CallOptions | undefined };
}

/** Calls a method as the app would, and gives whatever it returns. */
export function callMethod({ repository, method, args, options }: MethodCall): unknown {
  return (repository as unknown as Record<string, (...parameters: unknown[]) => unknown>)[method]?.(args, options);
}

/** Calls a method, with `send` standing in for the client the first time that the method reaches its operation. */
export async function callTapped(call: MethodCall, send: (step: Step) => Promise<unknown>): Promise<unknown> {
  const { repository } = call;
  let waiting = true;
  const $tap: Tap = (reached) => {
    if (!waiting || reached.repository !== repository || reached.method !== call.method) return undefined;
    waiting = false;
    return runCall({ ...reached, options: { ...call.options, ...reached.options } }, send);
  };
  const options: TappedOptions = { ...call.options, $tap };
  const outer = repository.$tap;
  repository.$tap = $tap;
  try {
    return firstValue(callMethod({ ...call, options }));
  } finally {
    repository.$tap = outer;
  }
}

function firstValue(returned: unknown): unknown {
  if (typeof (returned as Partial<Subscribable> | undefined)?.subscribe !== 'function') return returned;
  let subscription: { unsubscribe(): void };
  return new Promise((next, error) => {
    subscription = (returned as Subscribable).subscribe({ next, error, complete: () => next(undefined) });
  }).finally(() => subscription.unsubscribe());
}
