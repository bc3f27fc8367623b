import type { CallOptions } from '../options.js';
import { variationOf } from '../read-identity.js';
import type { Call, Observer, Transport } from '../transport.js';
import { asText } from '../values.js';
import { watchOperation } from '../watch.js';
import { type LoadedPage, LoadedPages } from './loaded-pages.js';
import type { OperationCall } from './operation-call.js';
import { valueAt } from './paths.js';
import { type PagePosition, pagingOf } from './positions.js';
import { type Page, readPage } from './read-page.js';
import type { MethodCall } from './repository.js';

/**
 * What a watched operation gives, before any mapping, with the pages that `fetchMore` has loaded as one list.
 * Where the transport has a cache each page follows it, and pages that no longer fit together are read again.
 * Elsewhere the later pages are read again with the first.
 */
export class WatchedPages {
  private readonly pages: LoadedPages;
  private readonly prepared: Call;
  /** Set where the pages are in a cache. */
  private readonly cache: Transport | undefined;
  /** Stops following each later page. */
  private readonly followed = new Map<LoadedPage, (() => void) | undefined>();
  /** The locale and headers that the first page was read with. */
  private variation: string | undefined;
  /** The reading in progress. There is one at a time, and it is left to end, so that frequent writes starve nothing. */
  private loading: Promise<void> | undefined;
  /** Set while the first page is asked for again, and so follows no cache. Each is called when it has come. */
  private afterRefetch: (() => void)[] | undefined;
  private isStopped = false;
  private stopWatching: (() => void)[] = [];

  constructor(
    private readonly call: MethodCall,
    private readonly operationCall: OperationCall,
    private readonly observer: Observer<unknown>,
  ) {
    const { binding, args, options } = operationCall;
    const [prepared, transport] = call.repository.$client.prepare(binding.operation, args, options);
    this.prepared = prepared;
    this.cache = transport.follow && !binding.conversion && this.fetchPolicy !== 'no-cache' ? transport : undefined;
    this.pages = new LoadedPages(binding, call.args, this.cache?.identify);
    this.pages.mayHaveShifted = this.fetchPolicy === 'cache-first' && prepared.context.revision > 0;
  }

  /** @param fresh Whether to ignore what a cache holds. */
  start(fresh: boolean): void {
    const { pages } = this;
    const { $client } = this.call.repository;
    const { binding, args, options } = this.operationCall;
    const watched: CallOptions = {
      ...options,
      ...(fresh && this.cache && { fetchPolicy: 'network-only' }),
      onResponse: (response) => {
        pages.response = response;
        options?.onResponse?.(response);
      },
    };
    this.stopWatching.forEach((stop) => stop());
    pages.areOutdated = fresh;
    if (fresh) this.afterRefetch ??= [];
    this.stopWatching = [
      $client.onInvalidate(({ source }) => {
        if (source !== binding.operation.source.name) return;
        pages.mayHaveShifted = true;
        pages.allowReloadAll();
        this.reloadWhenIdle();
      }),
      watchOperation(
        $client,
        binding.operation,
        args,
        watched,
        {
          next: (sent) => this.receiveFirstPage(sent),
          part: fresh ? undefined : (sent) => this.receiveFirstPage(sent),
          error: (error) => {
            this.endRefetch();
            this.observer.error(error);
          },
        },
        binding.conversion?.source,
      ),
    ];
  }

  stop(): void {
    this.isStopped = true;
    this.endRefetch();
    [...this.stopWatching, ...this.followed.values()].forEach((stop) => stop?.());
  }

  get next(): PagePosition | undefined {
    return this.pages.next;
  }

  async fetchMore(): Promise<void> {
    const { pages } = this;
    pagingOf(this.operationCall.binding);
    await this.enqueue(async () => {
      if (!pages.next) return;
      pages.allowReloadAll();
      if (this.variation !== this.currentVariation()) this.markOutdated();
      else if (this.cache && pages.countsItems && pages.mayHaveShifted) await this.checkLastPage();
      await this.reloadStalePages();
      await this.loadNextPage();
    });
  }

  private async loadNextPage(): Promise<void> {
    const { pages } = this;
    const { next } = pages;
    const first = pages.all[0]?.sent;
    if (!next || this.isStopped) return;
    const [variation, revision] = [this.currentVariation(), this.prepared.context.revision];
    const page = await readPage(this.freshCall(), next);
    pages.addNext(next, page, first);
    if (this.currentVariation() !== variation) {
      pages.markStale(0);
      return this.reloadStalePages();
    }
    if (this.cache && pages.countsItems && this.prepared.context.revision !== revision) pages.reloadAllIfAllowed();
    this.followPages();
    if (this.afterRefetch) await new Promise<void>((resume) => this.afterRefetch?.push(resume));
    if (pages.hasWaiting) await this.reloadStalePages();
    else this.publish();
  }

  private receiveFirstPage(sent: unknown): void {
    const [first] = this.pages.all;
    this.variation = this.currentVariation();
    this.endRefetch();
    if (!first) {
      this.pages.areOutdated = false;
      this.pages.append({ sent });
    }
    if (!first || this.pages.accept(first, sent)) this.publish();
    this.reloadWhenIdle();
  }

  private endRefetch(): void {
    this.afterRefetch?.forEach((resume) => resume());
    this.afterRefetch = undefined;
  }

  private markOutdated(): void {
    this.pages.areOutdated = true;
    this.pages.reloadAllIfAllowed();
  }

  private reloadWhenIdle(): void {
    if (this.loading || this.isStopped || this.pages.staleFrom === undefined) return;
    this.enqueue(() => this.reloadStalePages()).catch((error: unknown) => this.isStopped || this.observer.error(error));
  }

  /** After a failure, what is stale is left until the next change. */
  private async enqueue(read: () => Promise<void>): Promise<void> {
    const turn = (this.loading ?? Promise.resolve()).then(read);
    const loading = (this.loading = turn.catch(() => undefined));
    this.pages.isLoading = true;
    try {
      await turn;
    } finally {
      if (this.loading === loading) this.loading = undefined;
      this.pages.isLoading = this.loading !== undefined;
    }
    this.reloadWhenIdle();
  }

  /** If rows have moved, the last page has other rows now, and the cache reports that. */
  private async checkLastPage(): Promise<void> {
    const { pages } = this;
    const { revision } = this.prepared.context;
    const { sent } = await readPage(this.freshCall(), pages.last?.origin?.position);
    pages.mayHaveShifted = this.prepared.context.revision !== revision;
    // A first page that stands alone has just been read.
    if (pages.all.length === 1 && pages.staleFrom === 0) pages.staleFrom = 1;
    if (!pages.hasRowsOf(pages.last, sent)) pages.markStale(0);
  }

  private async reloadStalePages(): Promise<void> {
    if (this.pages.staleFrom === undefined || this.isStopped) return;
    const variation = this.currentVariation();
    const from = variation === this.variation ? this.pages.staleFrom : 0;
    this.pages.areOutdated ||= variation !== this.variation;
    const isFirstCurrent = from > 0 || (await this.reloadFirstPage());
    const reload = this.pages.beginReload(from);
    const later: LoadedPage[] = [];
    try {
      for (let position = reload.start; position && later.length < reload.count;) {
        const page: Page = await readPage(this.freshCall(), position);
        later.push({ sent: page.sent, origin: { position, page } });
        position = page.next;
      }
    } catch (error) {
      reload.fail();
      throw error;
    }
    if (this.currentVariation() !== variation) return reload.fail();
    if (reload.finish(later)) this.publish();
    if (!isFirstCurrent && this.pages.countsItems) this.pages.reloadAllIfAllowed();
  }

  /** Says whether the page is as the server sent it. */
  private async reloadFirstPage(): Promise<boolean> {
    this.pages.holdFrom(1);
    const { sent } = await readPage(this.freshCall());
    // A cache has reported it by now.
    if (!this.cache) this.receiveFirstPage(sent);
    return this.pages.hasRowsOf(this.pages.all[0], sent);
  }

  private publish(): void {
    this.followPages();
    // A cache has newer values than a page that waits. Without one, frequent writes would keep any from being shown.
    const isBehind = this.cache && this.pages.hasWaiting;
    if (!this.isStopped && !this.afterRefetch && !isBehind) this.observer.next(this.pages.joined());
  }

  private followPages(): void {
    if (this.isStopped) return;
    for (const [page, stop] of this.followed) {
      if (!this.pages.all.includes(page) && this.followed.delete(page)) stop?.();
    }
    for (const page of this.pages.all) if (!this.followed.has(page)) this.follow(page);
  }

  private follow(page: LoadedPage): void {
    const read = page.origin?.page.operationCall;
    if (!this.cache || !read) return;
    const [call] = this.call.repository.$client.prepare(read.binding.operation, read.args, read.options);
    const onChange = (sent: unknown): void => {
      // What has changed since the page was read is reported at once, before the page is first shown.
      if (this.pages.accept(page, sent) && this.followed.has(page)) this.publish();
      this.reloadWhenIdle();
    };
    const onStale = (): void => {
      this.markOutdated();
      this.reloadWhenIdle();
    };
    this.followed.set(page, this.cache.follow?.(call, page.sent, onChange, onStale));
  }

  /** A stored page may be older than the pages around it, and so may a request that is already in flight. */
  private freshCall(): MethodCall {
    if (!this.cache || this.fetchPolicy === 'cache-only') return this.call;
    const options = { ...this.call.options, fetchPolicy: 'network-only', dedupe: false };
    return { ...this.call, options };
  }

  private currentVariation(): string {
    return asText(variationOf(this.prepared.options));
  }

  private get fetchPolicy(): unknown {
    return valueAt(this.prepared.options, ['fetchPolicy']);
  }
}
