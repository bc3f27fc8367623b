import { onAbort } from './abort.js';
import { beginCall, endCall, failCall } from './call.js';
import type { DataClient } from './client.js';
import type { Operation } from './operation.js';
import type { CallOptions } from './options.js';
import { signalWithin } from './session.js';
import type { Call, Observer, Transport } from './transport.js';

/**
 * Gives a read's result now and whenever it may have changed: from the transport's cache where it has one, else by
 * reading again after each invalidation of the source. An error does not end it; the function it returns does, and so
 * do the signal and the end of the session.
 * @param standsFor The source whose data the operation gives, where that is another. Its invalidations count instead.
 */
export function watchOperation<Args, Result>(
  client: DataClient,
  operation: Operation<Args, Result>,
  args: Args | undefined,
  options: CallOptions | undefined,
  observer: Observer<Result>,
  standsFor?: string,
): () => void {
  if (options?.signal?.aborted) return () => undefined;
  const [call, transport] = client.prepare(operation, args, options);
  const read = (signal: AbortSignal): Promise<Result> => client.call(operation, args, { ...options, signal });
  const stop =
    transport.watch && !standsFor
      ? watchCache(call, transport, observer as Observer<unknown>)
      : watchInvalidations(client, standsFor ?? operation.source.name, read, observer);
  const { signal, release } = signalWithin(call.session, options?.signal);
  onAbort(signal, stop);
  return () => {
    release();
    stop();
  };
}

/** To `onEvent`, the watcher is one call that lasts until its first result. */
function watchCache(call: Call, transport: Transport, observer: Observer<unknown>): () => void {
  let pending = true;
  const end = (): void => {
    if (pending) endCall(call);
    pending = false;
  };
  const error = (thrown: unknown): void => {
    const failure = failCall(pending ? call : { ...call, emit: () => undefined }, thrown);
    pending = false;
    observer.error(failure);
  };
  const next = (value: unknown): void => {
    end();
    observer.next(value);
  };
  const part = (value: unknown): void => {
    end();
    observer.part?.(value);
  };
  let stop: (() => void) | undefined;
  try {
    beginCall(call);
    stop = transport.watch?.(call, { next, part: observer.part && part, error });
  } catch (thrown) {
    error(thrown);
  }
  return () => {
    end();
    stop?.();
    stop = undefined;
  };
}

/** A read in progress is left to end, and is followed by one more: else frequent writes would keep any from ending. */
function watchInvalidations<Result>(
  client: DataClient,
  source: string,
  read: (signal: AbortSignal) => Promise<Result>,
  observer: Observer<Result>,
): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  let isReading = false;
  let isStale = false;

  function refresh(): void {
    isStale = isReading;
    if (isReading || signal.aborted) return;
    isReading = true;
    read(signal).then(
      (result) => finish(() => observer.next(result)),
      (error: unknown) => finish(() => observer.error(error)),
    );
  }

  function finish(report: () => void): void {
    isReading = false;
    if (isStale) refresh();
    if (!signal.aborted) report();
  }

  const stopListening = client.onInvalidate((invalidation) => {
    if (invalidation.source === source) refresh();
  });
  refresh();
  return () => {
    stopListening();
    controller.abort();
  };
}
