import type { ResponseInfo } from '../options.js';
import { asText } from '../values.js';
import type { Binding } from './binding.js';
import { type Identify, joinPages, rowChange, rowsOf } from './joined-pages.js';
import { PAGING_STYLES } from './paging-styles/index.js';
import { placeIn } from './paging.js';
import { outcomeOf, type PagePosition, pagingOf } from './positions.js';
import type { Page } from './read-page.js';

/** One page of a watcher. */
export interface LoadedPage {
  /** The reply that is shown. */
  sent: unknown;
  /** A newer reply that does not fit the other pages, and waits until they have been read again. */
  waiting?: { readonly sent: unknown } | undefined;
  /** How it was read. Absent for the first page. */
  readonly origin?: { readonly position: PagePosition; readonly page: Page };
  /** Set while its replacement is being read. */
  isReloading?: boolean;
}

/** The reading again of the pages after some that are kept. */
export interface Reload {
  readonly start: PagePosition | undefined;
  readonly count: number;
  /** Puts the new pages in the place of the old. Says whether there is anything new to show. */
  finish(pages: readonly LoadedPage[]): boolean;
  fail(): void;
}

/** The pages that a watcher shows, and which of them have to be read again so that no row is lost between two. */
export class LoadedPages {
  all: LoadedPage[] = [];
  /** That of the first page, whose headers may name the second. */
  response: ResponseInfo | undefined;
  /** The index of the first page that has to be read again. */
  staleFrom: number | undefined;
  /** Set while pages are being read, which must then follow those that are shown. */
  isLoading = false;
  /** Set where the later pages cannot be shown with the next reply for the first. */
  areOutdated = false;
  /** Set where rows may have moved since the last page was read. */
  mayHaveShifted = false;
  /** Allowed once per write, or two watchers of a list in random order would keep each other reading. */
  private mayReloadAll = true;
  private wantsReloadAll = false;
  /** The places that have been read, so that a cursor which leads back ends the list. */
  private readonly visited = new Set<string>();
  /** The last page that a type policy of the app's own has joined to the first. */
  private joinedAt: unknown;

  /** @param identify Set where the pages are in a cache. */
  constructor(
    private readonly binding: Binding,
    private readonly args: unknown,
    private readonly identify: Identify | undefined,
  ) {}

  get last(): LoadedPage | undefined {
    return this.all[this.all.length - 1];
  }

  get next(): PagePosition | undefined {
    const next = this.last && this.positionAfter(this.last, this.last.sent);
    return next && !this.visited.has(asText(next.at)) ? next : undefined;
  }

  /** Whether a page shows older rows than it has been sent. */
  get hasWaiting(): boolean {
    return this.all.some(({ waiting }) => waiting);
  }

  get countsItems(): boolean {
    return PAGING_STYLES[pagingOf(this.binding).style].countsItems ?? false;
  }

  /** The last page's reply, with the items of all. */
  joined(): unknown {
    const replies = this.all.map(({ sent }) => sent);
    return this.binding.paging ? joinPages(this.binding.paging, replies, this.identify) : replies[0];
  }

  /** Takes a page's new reply, or has it wait, and notes which pages no longer fit. Says whether it is to be shown now. */
  accept(page: LoadedPage, sent: unknown): boolean {
    const { binding, identify } = this;
    const index = this.all.indexOf(page);
    const isAlone = this.all.length === 1 && !this.isLoading;
    const isOutdated = !identify || (index === 0 && this.areOutdated);
    if (!binding.paging || isOutdated) {
      const fits = !binding.paging || isAlone;
      if (fits) this.startAnew();
      else this.markStale(1);
      return this.take(page, sent, fits);
    }

    const change = rowChange(binding.paging, page.sent, sent, identify);
    const fits = change !== 'replaced' && !page.waiting;
    if (page.isReloading) return this.take(page, sent, fits && change !== 'added');
    const [before, after] = [page.sent, sent].map((reply) => this.positionAfter(page, reply)?.at);
    const leadsElsewhere = asText(before) !== asText(after);
    if (change !== 'none' || leadsElsewhere) {
      this.mayHaveShifted = true;
      if (isAlone) this.startAnew();
      // Without its rows, a page may not tell where the next begins.
      const hasLostNext = change === 'removed' && leadsElsewhere && this.rowsOf(sent).length === 0;
      const movesAllRows = this.countsItems && !isAlone && (index > 0 || change !== 'replaced');
      if (hasLostNext || movesAllRows) this.reloadAllIfAllowed();
    }
    if (!isAlone && (!fits || leadsElsewhere)) this.markStale(index + 1);
    return this.take(page, sent, fits || isAlone);
  }

  markStale(index: number): void {
    this.staleFrom = Math.min(this.staleFrom ?? index, index);
  }

  reloadAllIfAllowed(): void {
    if (this.mayReloadAll) this.markStale(0);
    this.wantsReloadAll = !this.mayReloadAll && this.staleFrom !== 0;
    this.mayReloadAll = false;
  }

  /** Call it after a write, and when the app asks for more. */
  allowReloadAll(): void {
    this.mayReloadAll = true;
    if (this.wantsReloadAll) this.reloadAllIfAllowed();
  }

  /** Whether a page has lost none of the rows that the server has just sent for it, as it does to a deletion. */
  hasRowsOf(page: LoadedPage | undefined, sent: unknown): boolean {
    return !page || this.rowsOf((page.waiting ?? page).sent).length >= this.rowsOf(sent).length;
  }

  /** Marks the pages from an index on, so that what their own reading writes to the cache marks nothing as stale. */
  holdFrom(index: number): void {
    this.all.slice(Math.max(index, 1)).forEach((page) => (page.isReloading = true));
  }

  /** The old pages stay until the new ones are all there, so that a failure does not shorten the list. */
  beginReload(from: number): Reload {
    const kept = this.all.slice(0, Math.max(from, 1));
    const basis = kept.map((page) => page.waiting);
    const last = kept[kept.length - 1];
    this.holdFrom(from);
    this.staleFrom = undefined;
    return {
      start: last && this.positionAfter(last, (last.waiting ?? last).sent),
      count: this.all.length - kept.length,
      finish: (later) => {
        const isNew = this.all.length > kept.length || basis.some(Boolean);
        return this.replace(kept, basis, later) || isNew;
      },
      fail: () => this.markStale(from),
    };
  }

  append(page: LoadedPage): void {
    if (page.origin) this.visited.add(asText(page.origin.position.at));
    if (page.origin?.page.addsItems ?? true) this.all.push(page);
  }

  /** Adds the next page, unless a type policy of the app's own has already made the first page longer by it. */
  addNext(position: PagePosition, page: Page, firstBefore: unknown): void {
    const rows = new Set(this.identify ? this.rowsOf(this.all[0]?.sent) : []);
    const hasGrown = rows.size > this.rowsOf(firstBefore).length;
    if (!hasGrown || !this.rowsOf(page.sent).every((row) => rows.has(row))) {
      return this.append({ sent: page.sent, origin: { position, page } });
    }
    this.joinedAt = position.at;
    if (this.all.length === 1) this.staleFrom = undefined;
  }

  /** @param basis The waiting replies of the kept pages that the later ones were read for. */
  private replace(kept: readonly LoadedPage[], basis: LoadedPage['waiting'][], later: readonly LoadedPage[]): boolean {
    const newest = kept.map((page) => page.waiting);
    this.all = [];
    this.startAnew();
    kept.forEach((page, index) => this.take(page, (basis[index] ?? page).sent, true));
    [...kept, ...later].forEach((page) => this.append(page));
    const shown = kept.filter((page, index) => {
      const reply = newest[index];
      return reply && reply !== basis[index] && this.accept(page, reply.sent);
    });
    return shown.length > 0;
  }

  private take(page: LoadedPage, sent: unknown, isShown: boolean): boolean {
    page.waiting = isShown ? undefined : { sent };
    if (isShown) page.sent = sent;
    return !this.hasWaiting;
  }

  private startAnew(): void {
    this.visited.clear();
    this.joinedAt = undefined;
    this.areOutdated = false;
  }

  private rowsOf(sent: unknown): string[] {
    return rowsOf(pagingOf(this.binding), sent, this.identify);
  }

  private positionAfter({ origin }: LoadedPage, sent: unknown): PagePosition | undefined {
    const { binding } = this;
    if (!binding.paging) return undefined;
    if (origin && (sent === origin.page.sent || this.countsItems)) return origin.page.next;
    if (origin) return outcomeOf(binding, origin.position, sent).next;
    const start = placeIn(binding.paging, this.args);
    const at = binding.paging.style === 'page' ? (this.joinedAt ?? start) : start;
    return outcomeOf(binding, { at, seen: 0 }, sent, this.response).next;
  }
}
