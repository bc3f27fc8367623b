import type { CallOptions, ResponseInfo } from '../options.js';
import type { Observer } from '../transport.js';
import { watchOperation } from '../watch.js';
import { asText } from '../values.js';
import type { MethodCall } from './repository.js';
import { placeIn, sentItems } from './paging.js';
import { valueAt, withValueAt } from './paths.js';
import { outcomeOf, type PagePosition, pagingOf } from './positions.js';
import { type Page, readPage } from './read-page.js';
import type { OperationCall } from './operation-call.js';

/**
 * What a watched operation gives, before any mapping, with the pages that have been loaded as one list.
 * A transport with a cache may join pages itself. Those that it does not are kept here, and read again with the first.
 */
export class WatchedPages {
  private head: unknown;
  private response: ResponseInfo | undefined;
  /** The last page number that the transport has joined to the head. */
  private joinedAt: unknown;
  private tail: Page[] = [];
  /** The places that have been read, so that a cursor which leads back ends the list. */
  private readonly visited = new Set<string>();
  /** Goes up whenever the tail is made anew. */
  private round = 0;
  private reloading: Promise<void> | undefined;
  private stopWatching: (() => void) | undefined;

  constructor(
    private readonly call: MethodCall,
    private readonly operationCall: OperationCall,
    private readonly observer: Observer<unknown>,
  ) {}

  /** @param fresh Whether to pass over what a cache holds. */
  start(fresh: boolean): void {
    const { binding, args, options } = this.operationCall;
    const watched: CallOptions = {
      ...options,
      ...(fresh && valueAt(options, ['fetchPolicy']) !== 'no-cache' && { fetchPolicy: 'network-only' }),
      onResponse: (response) => {
        this.response = response;
        options?.onResponse?.(response);
      },
    };
    this.stop();
    this.stopWatching = watchOperation(
      this.call.repository.$client,
      binding.operation,
      args,
      watched,
      {
        next: (head) => this.receive(head),
        error: (error) => this.observer.error(error),
      },
      binding.conversion?.source,
    );
  }

  stop(): void {
    this.round++;
    this.stopWatching?.();
  }

  get next(): PagePosition | undefined {
    const last = this.tail[this.tail.length - 1];
    const next = last ? last.next : this.afterHead();
    return next && !this.visited.has(asText(next.at)) ? next : undefined;
  }

  async fetchMore(): Promise<void> {
    pagingOf(this.operationCall.binding);
    await this.reloading;
    const { round, next } = this;
    if (!next) return;
    const before = this.headItems().length;
    const page = await readPage(this.call, next);
    // The list was read again meanwhile, and this page may no longer follow it.
    if (round !== this.round) return this.call.options?.signal?.aborted ? undefined : this.fetchMore();

    const [first] = page.sentItems;
    const isJoined = this.hasCache() && this.headItems().length > before;
    // A cache may hold numbered pages from an earlier watcher, and cannot say how many.
    const wasJoined = this.hasCache() && !isJoined && this.headItems().some((item) => asText(item) === asText(first));
    const seemedToGoOn = this.next !== undefined;
    if (isJoined || wasJoined) {
      this.visited.add(asText(next.at));
      this.joinedAt = next.at;
    } else this.append(page, next);
    if (wasJoined && this.visited.size < before) return this.fetchMore();
    // The cache has already given the joined list. It is given again only to tell that it has ended.
    if (!isJoined || (seemedToGoOn && !this.next)) this.publish();
  }

  private receive(head: unknown): void {
    const before = this.headItems().length;
    const { length: pages } = this.tail;
    this.head = head;
    if (pages > 0 || !this.hasCache() || this.headItems().length < before) {
      this.round++;
      this.visited.clear();
      this.joinedAt = undefined;
    }
    if (pages === 0) this.publish();
    else this.reloading = this.reloadTail(pages);
  }

  /** The old tail stays until the new one is whole, so that a failure does not shorten the list. */
  private async reloadTail(pages: number): Promise<void> {
    const { round } = this;
    const loaded: [Page, PagePosition][] = [];
    try {
      let next = this.afterHead();
      while (next && loaded.length < pages) {
        const page: Page = await readPage(this.call, next);
        if (round !== this.round) return;
        loaded.push([page, next]);
        next = page.next;
      }
      this.tail = [];
      for (const [page, position] of loaded) this.append(page, position);
      this.publish();
    } catch (error) {
      if (round === this.round) this.observer.error(error);
    }
  }

  private append(page: Page, position: PagePosition): void {
    this.visited.add(asText(position.at));
    if (page.addsItems) this.tail.push(page);
  }

  /** The last page's reply, with the items of all. */
  private publish(): void {
    const last = this.tail[this.tail.length - 1];
    if (!last) return this.observer.next(this.head);
    const items = [...this.headItems(), ...this.tail.flatMap((page) => page.sentItems)];
    this.observer.next(withValueAt(last.sent, pagingOf(last.binding).items, items));
  }

  private afterHead(): PagePosition | undefined {
    const { paging } = this.operationCall.binding;
    if (!paging) return undefined;
    const start = placeIn(paging, this.call.args);
    const at = paging.style === 'page' ? (this.joinedAt ?? start) : start;
    return outcomeOf(this.operationCall.binding, { at, seen: 0 }, this.head, this.response).next;
  }

  private headItems(): readonly unknown[] {
    const { paging } = this.operationCall.binding;
    return paging ? sentItems(paging, this.head) : [];
  }

  private hasCache(): boolean {
    if (this.operationCall.binding.conversion) return false;
    return this.call.repository.$client.prepare(this.operationCall.binding.operation)[1].watch !== undefined;
  }
}
