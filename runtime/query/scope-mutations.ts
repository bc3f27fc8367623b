import type { Mutation } from '@tanstack/query-core';
import type { QueryClient } from './query-client.js';

/** TanStack's `onlineManager`, from the framework's package. */
export interface OnlineManager {
  subscribe(listener: () => void): () => void;
}

const scopesByFunction = /* @__PURE__ */ new WeakMap<object, string>();

/** Puts the mutations that have this function in a scope, whatever `mutationKey` the app gives them. */
export function inScope<MutationFn extends object>(scope: string, mutationFn: MutationFn): MutationFn {
  scopesByFunction.set(mutationFn, scope);
  return mutationFn;
}

/** The mutations of one scope, and the means to discard a user's. */
export class ScopeMutations {
  private readonly observers = new WeakMap<object, { reset(): void }>();
  /** Those that succeeded after the last sign-out. Their observers are reset at the next. */
  private readonly outlived = new Set<Mutation>();

  constructor(
    private readonly queryClient: QueryClient,
    private readonly scope: string,
    private readonly onlineManager: OnlineManager,
  ) {
    queryClient.getMutationCache().subscribe((event) => {
      if (event.type === 'observerAdded') this.observers.set(event.mutation, event.observer);
      if (event.type === 'observerRemoved') this.observers.delete(event.mutation);
    });
  }

  /** A mutation that still succeeds is left to report that: its override or its `onSuccess` may be what signs out. */
  discardAtSignOut(reason: unknown): void {
    this.discardAll((mutation) => {
      const maySucceed = mutation.state.status === 'pending' && !mutation.state.isPaused;
      const outcome = this.cancel(mutation, reason);
      if (!maySucceed) return this.resetObserver(mutation);
      outcome.then(
        () => this.outlived.add(mutation),
        () => this.resetObserver(mutation),
      );
    });
  }

  /** The replaced client's writes in flight go on, but their results are not reported. */
  discardAtReplacement(reason: unknown): void {
    this.discardAll((mutation) => {
      mutation.options = { ...mutation.options, onSuccess: noop };
      void this.cancel(mutation, reason);
      this.resetObserver(mutation);
    });
  }

  private discardAll(discard: (mutation: Mutation) => void): void {
    for (const mutation of this.outlived) this.resetObserver(mutation);
    this.outlived.clear();
    for (const mutation of this.getAll()) {
      this.queryClient.getMutationCache().remove(mutation);
      discard(mutation);
    }
  }

  private getAll(): Mutation[] {
    return this.queryClient.getMutationCache().findAll({
      predicate: ({ options: { mutationFn, mutationKey } }) =>
        ((mutationFn && scopesByFunction.get(mutationFn)) ?? mutationKey?.[0]) === this.scope,
    });
  }

  /** TanStack cannot cancel a mutation, so one that is still to be sent gets a function that refuses. */
  private cancel(mutation: Mutation, reason: unknown): Promise<unknown> {
    if (mutation.state.status !== 'pending') return Promise.resolve();
    // A rollback in `onError` would put the last user's data into the next user's cache.
    mutation.options = { ...mutation.options, mutationFn: () => Promise.reject(reason), onError: noop };
    // Its observer would restore the options at the next render.
    mutation.setOptions = noop;

    // The cache no longer resumes it, and `mutateAsync` would never settle.
    const stopListening = this.onlineManager.subscribe(() => void mutation.continue().catch(noop));
    const outcome = mutation.continue();
    outcome.then(stopListening, stopListening);
    return outcome;
  }

  private resetObserver(mutation: Mutation): void {
    this.observers.get(mutation)?.reset();
  }
}

function noop(): undefined {
  return undefined;
}
