import { DataError } from '../errors.js';
import type { Observer } from '../transport.js';
import { WatchedPages } from './watched-pages.js';
import { callMethodWith } from './invoke.js';
import { chooseBinding, type MethodCall } from './repository.js';
import { type OperationCall, sendWithClient, withShadow } from './operation-call.js';

/**
 * A watcher, for one session. Each reply is handed to the method as if it had just been asked for, so that the subclass's
 * override and mapper shape every value, and can catch every error.
 */
export class MethodObserver {
  private readonly controller = new AbortController();
  private readonly call: MethodCall;
  private pages: WatchedPages | undefined;
  /** Only the latest call of the method may report. */
  private callCount = 0;
  private latestCall: Promise<void> = Promise.resolve();
  private reportListeners: (() => void)[] = [];
  private pendingFetchMore: Promise<void> | undefined;
  private readonly stopListening: () => void;

  constructor(
    { repository, method, args, options }: MethodCall,
    private readonly observer: Observer<unknown>,
  ) {
    const [{ operation }, variant] = chooseBinding(repository, method, options?.variant);
    if (operation.kind !== 'read') {
      throw new DataError('INVALID_REQUEST', `${method} is no read, so it cannot be watched.`);
    }
    this.call = { repository, method, args, options: { ...options, variant, signal: this.controller.signal } };
    // A method that answers without reaching its operation, as a test double does, can only be called again.
    this.stopListening = repository.$client.onInvalidate(({ source }) => {
      if (!this.pages && source === operation.source.name) this.callMethod();
    });
    this.callMethod();
  }

  get hasMore(): boolean {
    return this.pages?.next !== undefined;
  }

  refetch(): Promise<void> {
    const reported = this.nextReport();
    if (this.pages) this.pages.start(true);
    else this.callMethod();
    return reported;
  }

  /** Calls made while a page is on its way wait for that page. */
  fetchMore(): Promise<void> {
    const fetch = async (): Promise<void> => {
      await this.latestCall;
      await this.pages?.fetchMore();
      await this.latestCall;
    };
    return (this.pendingFetchMore ??= fetch()
      .catch((error: unknown) => (this.controller.signal.aborted ? undefined : Promise.reject(error)))
      .finally(() => (this.pendingFetchMore = undefined)));
  }

  stop(): void {
    this.callCount++;
    this.stopListening();
    this.pages?.stop();
    this.controller.abort();
    this.notifyReported();
  }

  private callMethod(): void {
    this.latestCall = this.nextReport();
    void this.run((operationCall) =>
      this.pages || this.controller.signal.aborted
        ? sendWithClient(operationCall)
        : withShadow(operationCall, (watched) => this.watchPages(watched)),
    );
  }

  /** Its first reply answers the call that is under way; each later one makes a new call. */
  private watchPages(operationCall: OperationCall): Promise<unknown> {
    return new Promise((resolve) => {
      let isFirst = true;
      const answer = (reply: () => Promise<unknown>): void => {
        if (isFirst) resolve(reply());
        else this.latestCall = this.run(reply);
        isFirst = false;
      };
      this.pages = new WatchedPages(this.call, operationCall, {
        next: (sent) => answer(() => Promise.resolve(sent)),
        error: (error) => answer(() => Promise.reject(error)),
      });
      this.pages.start(false);
    });
  }

  private async run(send: (operationCall: OperationCall) => Promise<unknown>): Promise<void> {
    if (this.controller.signal.aborted) return;
    const callNumber = ++this.callCount;
    const report = await callMethodWith(this.call, send).then(
      (result) => () => this.observer.next(result),
      (error: unknown) => () => this.observer.error(error),
    );
    if (callNumber !== this.callCount) return;
    this.notifyReported();
    report();
  }

  private nextReport(): Promise<void> {
    return new Promise((resolve) => this.reportListeners.push(resolve));
  }

  private notifyReported(): void {
    for (const resolve of this.reportListeners.splice(0)) resolve();
  }
}
