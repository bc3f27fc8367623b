import { DestroyRef, inject, NgZone, PendingTasks, PLATFORM_ID, untracked } from '@angular/core';
import { defer, EMPTY, finalize, Observable, type Observer } from 'rxjs';
import { onAbort } from '../core/abort.js';

type Producer<Value> = (observer: Observer<Value>, signal: AbortSignal) => void;

/** Turns work into cold Observables that behave as Angular's own do. Make it in an injection context. */
export class Host {
  private readonly zone = inject(NgZone);
  private readonly tasks = inject(PendingTasks);
  private readonly isServer = inject(PLATFORM_ID, { optional: true }) === 'server';
  private readonly running = new Set<() => void>();

  constructor() {
    inject(DestroyRef).onDestroy(() => this.running.forEach((stop) => stop()));
  }

  /** Work with an end, which a server waits for before it renders. */
  task<Value>(signal: AbortSignal | undefined, produce: Producer<Value>): Observable<Value> {
    return defer(() => this.observe(signal, produce).pipe(finalize(this.tasks.add())));
  }

  /** Work that may go on for ever, and so must not keep the app from being stable. A server does not begin it. */
  background<Value>(signal: AbortSignal | undefined, produce: Producer<Value>): Observable<Value> {
    if (this.isServer) return EMPTY;
    return this.observe(signal, (observer, own) => this.zone.runOutsideAngular(() => produce(observer, own)));
  }

  /** Work that may go on for ever, but whose first value a server waits for. */
  live<Value>(signal: AbortSignal | undefined, produce: Producer<Value>): Observable<Value> {
    return this.observe(signal, (observer, own) => {
      const finish = this.tasks.add();
      const thenFinish =
        <Message>(tell: (message: Message) => void) =>
        (message: Message): void => {
          tell(message);
          finish();
        };
      onAbort(own, finish);
      produce({ ...observer, next: thenFinish(observer.next), error: thenFinish(observer.error) }, own);
    });
  }

  /** The producer's signal aborts with the caller's, at unsubscribing, and when the injector is destroyed. */
  private observe<Value>(signal: AbortSignal | undefined, produce: Producer<Value>): Observable<Value> {
    return new Observable((subscriber) => {
      const controller = new AbortController();
      const stop = (): void => subscriber.unsubscribe();
      this.running.add(stop);
      subscriber.add(onAbort(signal, (reason) => controller.abort(reason)));
      subscriber.add(() => {
        this.running.delete(stop);
        controller.abort();
      });
      const observer: Observer<Value> = {
        next: (value) => this.zone.run(() => subscriber.next(value)),
        error: (error: unknown) => this.zone.run(() => subscriber.error(error)),
        complete: () => this.zone.run(() => subscriber.complete()),
      };
      // An effect that subscribes must not come to depend on the signals behind a token or a locale.
      untracked(() => produce(observer, controller.signal));
    });
  }
}

/** Hands each item to the observer, until the last or until the signal aborts. */
export async function drain<Item>(
  items: AsyncIterable<Item>,
  observer: Observer<Item>,
  signal: AbortSignal,
): Promise<void> {
  try {
    for await (const item of items) {
      observer.next(item);
      if (signal.aborted) return observer.error(signal.reason);
    }
    observer.complete();
  } catch (error) {
    observer.error(error);
  }
}
