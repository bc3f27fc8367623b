/** The outcome of `work`, or the signal's reason as soon as it aborts, even where the work takes no notice. */
export function abortable<Value>(work: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const release = onAbort(signal, reject);
    work.finally(release).then(resolve, reject);
  });
}

/** Calls `listener` when the signal aborts, at once if it already has. The function it returns stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: (reason: unknown) => void): () => void {
  const notify = (): void => listener(signal?.reason);
  if (signal?.aborted) notify();
  else signal?.addEventListener('abort', notify);
  return () => signal?.removeEventListener('abort', notify);
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** A timer that is set for longer fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Waits, or rejects with the signal's reason. */
export function delay(delayMs: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = new Promise<void>((resolve) => (timer = setTimeout(resolve, Math.min(delayMs, LONGEST_TIMER_MS))));
  return abortable(wait, signal).finally(() => clearTimeout(timer));
}
