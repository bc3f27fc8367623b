import { onAbort } from '../abort.js';
import { inEachSession } from '../session.js';
import { methodCall } from './invoke.js';
import type { AnyRepository, MethodCall } from './repository.js';
import type { CallOf, Given, MethodName, ResultOf } from './types.js';
import { MethodObserver } from './method-observer.js';

/** What a `Watcher` calls. Every member is optional. */
export interface WatchObserver<Result> {
  next?(result: Result): void;
  /** A failure does not end the watcher: a later read may succeed. */
  error?(error: unknown): void;
  /** Called at `client.clear()`: the results so far were the last user's. The watcher then reads again. */
  reset?(): void;
  /** Called when the signal in the options aborts. */
  complete?(): void;
}

/** A read that stays current. It runs while it has a subscriber, and gives a new subscriber its latest result. */
export interface Watcher<Result> extends AsyncIterable<Result> {
  subscribe(observer: WatchObserver<Result> | ((result: Result) => void)): { unsubscribe(): void };
  /** Asks the server again. It resolves once the subscribers have the outcome, a result or an error. */
  refetch(): Promise<void>;
  /** Adds the next page's items to the result. It rejects if that page fails, and the result stays as it was. */
  fetchMore(): Promise<void>;
  readonly hasMore: boolean;
}

/**
 * Follows a read: through the normalised cache on GraphQL, and by reading again after each write on REST.
 * @example const subscription = watch(orders, 'getOrder', { id }).subscribe({ next: show, error: showFailure });
 */
export function watch<R extends AnyRepository, Name extends MethodName<R>>(
  repository: Given<R>,
  method: Name,
  ...call: CallOf<R, Name>
): Watcher<ResultOf<R, Name>> {
  return new SharedWatcher(methodCall(repository, method, call));
}

type Outcome<Result> = { result: Result } | { error: unknown } | 'ended' | undefined;

class SharedWatcher<Result> implements Watcher<Result> {
  private readonly observers = new Set<WatchObserver<Result>>();
  private methodObserver: MethodObserver | undefined;
  private stop: (() => void) | undefined;
  private latest: ((observer: WatchObserver<Result>) => void) | undefined;

  constructor(private readonly call: MethodCall) {}

  get hasMore(): boolean {
    return this.methodObserver?.hasMore ?? false;
  }

  subscribe(given: WatchObserver<Result> | ((result: Result) => void)): { unsubscribe(): void } {
    const target: WatchObserver<Result> = typeof given === 'function' ? { next: given } : given;
    // A wrapper of its own, since one observer may subscribe twice.
    const observer: WatchObserver<Result> = {
      next: (result) => target.next?.(result),
      error: (error) => target.error?.(error),
      reset: () => target.reset?.(),
    };
    const { signal } = this.call.options ?? {};
    if (!signal?.aborted) this.join(observer);
    const release = onAbort(signal, () => {
      this.leave(observer);
      target.complete?.();
    });
    return {
      unsubscribe: () => {
        release();
        this.leave(observer);
      },
    };
  }

  async refetch(): Promise<void> {
    await this.methodObserver?.refetch();
  }

  async fetchMore(): Promise<void> {
    await this.methodObserver?.fetchMore();
  }

  /** A slow loop skips to the latest result. Unlike a subscription, it ends with the first failure. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Result, void, undefined> {
    let pending: Outcome<Result>;
    let wake: (() => void) | undefined;
    const put = (outcome: typeof pending): void => {
      pending = outcome;
      wake?.();
    };
    const subscription = this.subscribe({
      next: (result) => put({ result }),
      error: (error) => put({ error }),
      reset: () => (pending = undefined),
      complete: () => put('ended'),
    });
    try {
      for (;;) {
        while (!pending) await new Promise<void>((resolve) => (wake = resolve));
        const outcome = pending as NonNullable<Outcome<Result>>;
        pending = undefined;
        if (outcome === 'ended') return;
        if ('error' in outcome) throw outcome.error;
        yield outcome.result;
      }
    } finally {
      subscription.unsubscribe();
    }
  }

  private join(observer: WatchObserver<Result>): void {
    this.stop ??= inEachSession(this.call.repository.$client, () => this.start());
    this.observers.add(observer);
    const { latest } = this;
    // Never before the subscriber holds its subscription.
    if (latest) {
      void Promise.resolve().then(() => latest === this.latest && this.observers.has(observer) && latest(observer));
    }
  }

  private start(): () => void {
    const methodObserver = new MethodObserver(this.call, {
      next: (result) => this.notify((each) => each.next?.(result as Result)),
      error: (error) => this.notify((each) => each.error?.(error)),
    });
    this.methodObserver = methodObserver;
    return () => {
      methodObserver.stop();
      this.methodObserver = this.latest = undefined;
      for (const observer of [...this.observers]) observer.reset?.();
    };
  }

  private leave(observer: WatchObserver<Result>): void {
    this.observers.delete(observer);
    if (this.observers.size > 0) return;
    this.stop?.();
    this.stop = undefined;
  }

  private notify(message: (observer: WatchObserver<Result>) => void): void {
    this.latest = message;
    for (const observer of [...this.observers]) if (this.observers.has(observer)) message(observer);
  }
}
