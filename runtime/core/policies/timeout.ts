import { LONGEST_TIMER_MS, onAbort, throwIfAborted } from '../abort.js';
import { callError } from '../call.js';
import type { Policy } from '../request.js';
import type { Call } from '../transport.js';

/** Fails a try that takes too long. What follows it must read the whole body, so that a stalled one counts. */
export const timeout: Policy = (request, next) => withTimeout(request, (signal) => next({ ...request, signal }));

/** Runs `work` until the call's time is up or the signal aborts, even where the work takes no notice of its own. */
export function withTimeout<Value>(
  { call, signal }: { call: Call; signal?: AbortSignal | undefined },
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    throwIfAborted(signal);
    const { timeoutMs = 30_000 } = call.options;
    const controller = new AbortController();
    const working = work(controller.signal);
    const stop = (reason: unknown): void => {
      reject(reason);
      controller.abort(reason);
      finish();
    };
    const expire = (): void => stop(callError(call, 'TIMEOUT', `${call.operation.name} timed out.`));
    const timer = timeoutMs ? setTimeout(expire, Math.min(timeoutMs, LONGEST_TIMER_MS)) : undefined;
    let release: (() => void) | undefined = undefined;
    const finish = (): void => {
      clearTimeout(timer);
      release?.();
    };
    working.then(resolve, reject).then(finish);
    release = onAbort(signal, stop);
  });
}
