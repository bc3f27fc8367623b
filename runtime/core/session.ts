import { onAbort } from './abort.js';
import { notify } from './listeners.js';

/**
 * Owns everything that is begun for one user: calls, waits, retries, streams, watchers and queued mutations.
 * `client.clear()` ends it and starts the next.
 * @example const { signal } = client.session; // aborts at sign-out
 */
export interface Session {
  /** Aborts with an `AbortError` when the session ends. */
  readonly signal: AbortSignal;
  /** Resolves once the session has ended and what it stored is gone, so that reading can begin again. */
  readonly cleared: Promise<void>;
  /** Calls `listener` when the session ends, at once if it has. The function it returns stops listening. */
  onEnd(listener: (reason: unknown) => void): () => void;
}

/** A session, with the client's means to end it. */
export class OwnedSession implements Session {
  private readonly controller = new AbortController();
  /** Not listeners of the signal, where Node takes more than a few for a leak. */
  private readonly listeners = new Set<(reason: unknown) => void>();
  private markCleared: (() => void) | undefined;
  readonly signal = this.controller.signal;
  readonly cleared = new Promise<void>((resolve) => (this.markCleared = resolve));

  onEnd(listener: (reason: unknown) => void): () => void {
    if (this.signal.aborted) listener(this.signal.reason);
    else this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Stops all the session's work at once, and then has its caches emptied. */
  async end(emptyCaches: () => Promise<unknown>): Promise<void> {
    const reason = abortError('The client was cleared.');
    this.controller.abort(reason);
    notify(this.listeners, reason);
    this.listeners.clear();
    try {
      await emptyCaches();
    } finally {
      this.markCleared?.();
    }
  }
}

/** Not a `DOMException`, which React Native lacks. */
export function abortError(message: string): Error {
  return Object.assign(new Error(message), { name: 'AbortError' });
}

/** A signal that aborts with the caller's, and when the session ends. Call `release` when the work is over. */
export function signalWithin(
  session: Session,
  callerSignal: AbortSignal | undefined,
): { signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const abort = (reason: unknown): void => controller.abort(reason);
  const stops = [onAbort(callerSignal, abort), session.onEnd(abort)];
  return { signal: controller.signal, release: () => stops.forEach((stop) => stop()) };
}

/**
 * Keeps something running for whoever is signed in. `start` gives the function that stops it, which is called as soon
 * as the session ends. It is started again once that session is cleared. The function returned here stops it for good.
 */
export function inEachSession(client: { readonly session: Session }, start: () => () => void): () => void {
  let isStopped = false;
  let stopCurrent: (() => void) | undefined;

  function run(): void {
    if (isStopped) return;
    const { session } = client;
    const stop = start();
    const stopListening = session.onEnd(() => {
      stopCurrent = undefined;
      void session.cleared.then(run);
      stop();
    });
    stopCurrent = () => {
      stopListening();
      stop();
    };
  }

  run();
  return () => {
    isStopped = true;
    stopCurrent?.();
    stopCurrent = undefined;
  };
}

/** Calls `listener` at each `clear()`, with the session that has ended. The function it returns stops listening. */
export function onEachSessionEnd(
  client: { readonly session: Session },
  listener: (ended: Session) => void,
): () => void {
  let stopListening: (() => void) | undefined;

  function listen(): void {
    const { session } = client;
    stopListening = session.onEnd(() => {
      if (!stopListening) return;
      listen();
      listener(session);
    });
  }

  listen();
  return () => {
    stopListening?.();
    stopListening = undefined;
  };
}
