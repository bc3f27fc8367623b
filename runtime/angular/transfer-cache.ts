// Angular's transfer cache knows a request by its URL and body alone, and stores any 200. But only it can tell whether
// a reply may go into the page, since it sees the app's settings and what the app's interceptors add. So Angular still
// writes and reads each entry, and in between the entry is kept here, under a key for the whole request.
import { HttpEventType, type HttpInterceptorFn, type HttpRequest, type HttpResponse } from '@angular/common/http';
import { inject, makeStateKey, type StateKey, TransferState } from '@angular/core';
import { defer, finalize, map, tap } from 'rxjs';
import type { DataClient } from '../core/client.js';
import { digest, requestKey } from '../core/read-identity.js';
import { onEachSessionEnd } from '../core/session.js';
import type { Call } from '../core/transport.js';
import { isRecord } from '../core/values.js';
import { fromHttpRequest, type OutgoingRequest } from './messages.js';

declare const ngServerMode: boolean | undefined;

/** One of Angular's entries, whose key and value are its own business. */
interface Entry {
  readonly key: StateKey<unknown>;
  readonly value: unknown;
  /** Where a redirect led to the reply: the path and query that Angular has it under. */
  readonly path?: string | undefined;
}

/** Set while the state is searched, which need not write out the entries that are kept here. */
let isSearching = false;

/** The replies that one client hands from a server to a browser. Make it in an injection context. */
export class TransferCache {
  private readonly state = inject(TransferState);
  /** Those that this server has stored. Each function gives its entry for as long as that is current. */
  private readonly stored = new Map<string, () => Entry | undefined>();
  /** The requests, as Angular tells them apart, for which it has an entry or is about to write one. */
  private readonly occupied = new Set<string>();
  private readonly invalidations = new Map<string, number>();
  private signOuts = 0;

  /** From now on, a write or an invalidation ends the entries of its source, and a sign-out ends all. */
  follow(client: DataClient): void {
    client.onInvalidate(({ source }) => this.invalidations.set(source, (this.invalidations.get(source) ?? 0) + 1));
    onEachSessionEnd(client, () => this.signOuts++);
  }

  /**
   * The last interceptor before `HttpClient`, for one try of a request and the redirects that follow from it.
   * @param isSuccess Whether the body of a 200 is worth keeping.
   */
  interceptorFor(request: OutgoingRequest, isSuccess: (body: unknown) => boolean): HttpInterceptorFn {
    const { call } = request;
    const revision = this.revisionOf(call);
    let first: { readonly key: StateKey<Entry | undefined>; readonly req: HttpRequest<unknown> } | undefined;

    return (req, next) =>
      defer(() => {
        if (!req.transferCache) return next(req);
        first ??= { key: keyOf(fromHttpRequest(req, request)), req };
        const { key, req: firstReq } = first;
        const entry = req === firstReq ? this.currentEntry(key, call) : undefined;
        const url = entry?.path ? originOf(req.url) + entry.path : req.url;
        const slot = JSON.stringify([req.method, url, req.serializeBody()]);
        const mayStore = isServer() && req.method === firstReq.method;
        if (this.occupied.has(slot) || !(entry || mayStore)) return next(req.clone({ transferCache: false }));

        this.occupied.add(slot);
        if (entry) {
          this.state.set(entry.key, entry.value);
          const release = (): void => {
            if (this.occupied.delete(slot)) this.state.remove(entry.key);
          };
          const redirect = { url, redirected: true };
          return next(req.clone({ url })).pipe(
            map((event) => (entry.path && event.type === HttpEventType.Response ? event.clone(redirect) : event)),
            finalize(release),
          );
        }

        let isLeftBehind = false;
        const keep = (response: HttpResponse<unknown>): void => {
          const taken = this.takeEntryOf(response);
          // Either Angular has stored nothing, or an interceptor has changed the body, so that it cannot be found.
          isLeftBehind = !taken;
          if (!taken || !isSuccess(response.body)) return;
          const kept: Entry = { ...taken, path: req === firstReq ? undefined : withoutOrigin(url) };
          this.store(key, () => (this.revisionOf(call) === revision ? kept : undefined));
        };
        return next(req).pipe(
          tap((event) => event.type === HttpEventType.Response && keep(event)),
          finalize(() => isLeftBehind || this.occupied.delete(slot)),
        );
      });
  }

  private revisionOf({ operation }: Call): number {
    return this.signOuts + (this.invalidations.get(operation.source.name) ?? 0);
  }

  private currentEntry(key: StateKey<Entry | undefined>, call: Call): Entry | undefined {
    if (isServer()) return this.stored.get(key)?.();
    return this.revisionOf(call) === 0 ? this.state.get(key, undefined) : undefined;
  }

  private store(key: StateKey<Entry | undefined>, current: () => Entry | undefined): void {
    this.stored.set(key, current);
    this.state.onSerialize(key, () => (isSearching ? undefined : current()));
  }

  /** Removes the entry that Angular has just written for a reply. Its key can be learnt in no other way. */
  private takeEntryOf({ body, status }: HttpResponse<unknown>): Entry | undefined {
    isSearching = true;
    const all = Object.entries(JSON.parse(this.state.toJson()) as Record<string, unknown>);
    isSearching = false;
    // The state holds the app's own data too, so the status and the response type must be there as well.
    const isItsEntry = (value: unknown): boolean =>
      isRecord(value) && [body, status, 'text'].every((part) => Object.values(value).includes(part));
    const [name, value] = all.reverse().find(([, each]) => isItsEntry(each)) ?? [];
    if (name === undefined) return undefined;
    const key = makeStateKey<unknown>(name);
    this.state.remove(key);
    return { key, value };
  }
}

/** As Angular's own cache tells it. */
function isServer(): boolean {
  return typeof ngServerMode !== 'undefined' && ngServerMode === true;
}

/** A server may reach the API at another origin than the browser does, and adds the headers that a browser adds later. */
function keyOf(request: OutgoingRequest): StateKey<Entry | undefined> {
  const ignored = ['cookie', ...(request.validators ? ['if-none-match', 'if-modified-since', 'cache-control'] : [])];
  const headers = Object.fromEntries(Object.entries(request.headers).filter(([name]) => !ignored.includes(name)));
  const key = requestKey({ ...request, url: withoutOrigin(request.url), headers, fetchOptions: undefined });
  return makeStateKey(`data-layer:${request.call.operation.source.name}:${digest(key)}`);
}

function originOf(url: string): string {
  return /^(https?:)?\/\/[^/?#]*/i.exec(url)?.[0] ?? '';
}

function withoutOrigin(url: string): string {
  return url.slice(originOf(url).length);
}
