import type { Observable } from 'rxjs';
import { abortable, onAbort } from '../core/abort.js';
import type { CallOptions } from '../core/options.js';
import { type AnyRepository, Repository } from '../core/repository/repository.js';
import { drain, Host } from './host.js';

/** The base of every repository. Nothing is sent until a result is subscribed to, and unsubscribing cancels. */
export abstract class ObservableRepository<Operations = unknown, Mappers = unknown> extends Repository<
  Operations,
  Mappers
> {
  readonly $host = new Host();

  protected $observe<Result>(method: string, args: unknown, options?: CallOptions): Observable<Result> {
    return this.$host.task(options?.signal, (observer, unsubscribed) => {
      // A watcher keeps the call's signal, so the end of a subscription that has its result must not abort it.
      const controller = new AbortController();
      const { signal } = controller;
      const release = onAbort(unsubscribed, (reason) => controller.abort(reason));
      abortable(this.$call<Result>(method, args, { ...options, signal }), signal)
        .finally(release)
        .then((result) => {
          observer.next(result);
          observer.complete();
        }, observer.error);
    });
  }

  protected $observeStream<Item>(method: string, args: unknown, options?: CallOptions): Observable<Item> {
    return this.$host.background(options?.signal, (observer, signal) => {
      void drain(this.$stream<Item>(method, args, { ...options, signal }), observer, signal);
    });
  }
}

/** What the functions that take a repository need of it. */
export type AnyObservableRepository = AnyRepository & Pick<ObservableRepository, '$host'>;
