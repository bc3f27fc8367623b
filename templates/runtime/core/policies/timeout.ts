import { onAbort, throwIfAborted } from '../abort.js';
import { callError } from '../call.js';
import type { DataRequest, Policy } from '../request.js';

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Fails a try that takes too long. What follows it must read the whole body, so that a stalled one counts. */
export const timeout: Policy = (request, next) => withTimeout(request, (signal) => next({ ...request, signal }));

/** Runs `work` until the call's time is up or the request is aborted, even where it takes no notice of its signal. */
export function withTimeout<Value>(
  { call, signal }: DataRequest,
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    throwIfAborted(signal);
    const { timeoutMs = 30_000 } = call.options;
    const controller = new AbortController();
    const working = work(controller.signal);
    const stop = (reason: unknown): void => {
      clearTimeout(timer);
      reject(reason);
      controller.abort(reason);
    };
    const expire = (): void => {
      release();
      stop(callError(call, 'TIMEOUT', `${call.operation.name} took more than ${timeoutMs} ms.`));
    };
    const timer = timeoutMs ? setTimeout(expire, Math.min(timeoutMs, LONGEST_TIMER_MS)) : undefined;
    const release = onAbort(signal, stop);
    const finish = (): void => {
      clearTimeout(timer);
      release();
    };
    working.then(finish, finish);
    working.then(resolve, reject);
  });
}
