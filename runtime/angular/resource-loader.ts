import { type ResourceStreamItem, type Signal, signal, type WritableSignal } from '@angular/core';
import { Subscription } from 'rxjs';
import { DataError, isDataError } from '../core/errors.js';
import type { Watcher } from '../core/repository/watch.js';

/** A resource's watcher for one set of arguments, as signals. It starts at the first `load`. */
export class ResourceLoader<Result> {
  readonly hasMore = signal(false);
  readonly isLoadingMore = signal(false);
  readonly loadMoreError = signal<DataError | undefined>(undefined);
  private outcome: WritableSignal<ResourceStreamItem<Result>> | undefined;
  private readonly subscription = new Subscription();

  /** @param onSignOut Called when its session has ended. It has then stopped, and a new loader is to take its place. */
  constructor(
    private readonly watcher: Watcher<Result>,
    private readonly onSignOut: () => void,
  ) {}

  /** Settles once the server has answered. The signal it gives goes on to follow the watcher. */
  async load(): Promise<Signal<ResourceStreamItem<Result | undefined>>> {
    if (this.outcome) {
      this.loadMoreError.set(undefined);
      await this.watcher.refetch();
      return this.outcome;
    }
    return new Promise((resolve) => {
      const report = (item: ResourceStreamItem<Result>): void => {
        this.outcome ??= signal(item);
        this.outcome.set(item);
        this.hasMore.set(this.watcher.hasMore);
        resolve(this.outcome);
      };
      const watching = this.watcher.subscribe({
        next: (value) => report({ value }),
        error: (error) => report({ error: asDataError(error) }),
        reset: () => {
          this.onSignOut();
          this.stop();
        },
      });
      this.subscription.add(watching);
      // Angular 20 counts a load as pending until it settles, even one that nothing waits for.
      this.subscription.add(() => resolve(signal({ value: undefined })));
    });
  }

  async loadMore(): Promise<void> {
    this.isLoadingMore.set(true);
    this.loadMoreError.set(undefined);
    await this.watcher.fetchMore().catch((error: unknown) => this.loadMoreError.set(asDataError(error)));
    this.hasMore.set(this.watcher.hasMore);
    this.isLoadingMore.set(false);
  }

  stop(): void {
    this.subscription.unsubscribe();
  }
}

/** A mapper or an override may throw anything. */
function asDataError(error: unknown): DataError {
  if (isDataError(error)) return error;
  return new DataError('UNKNOWN', error instanceof Error ? error.message : String(error), { cause: error });
}
