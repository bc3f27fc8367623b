import { ApolloClient, ApolloLink, InMemoryCache } from '@apollo/client';
import { defer, type Observable } from 'rxjs';
import { callError } from '../core/call.js';
import { authenticate } from '../core/policies/auth.js';
import type { SourceContext } from '../core/transport.js';
import { noteResponse } from '../core/responses.js';
import { cacheConfigOf } from './cache/config.js';
import { Retention } from './cache/retention.js';
import { Store, variablesOf } from './cache/store.js';
import { linkChain } from './links/chain.js';
import { type Exchange, resultOf } from './links/exchange.js';
import type { GraphqlCall, GraphqlSource, Subscriptions } from './operation.js';
import type { GraphqlOptions } from './options.js';
import { accept, type Accepted, dataAround, valueOf } from './results.js';

/** One source's links, Apollo client and cache, and the calls that pass through them. */
export class Connection {
  readonly store: Store;
  readonly sockets: Subscriptions | undefined;
  /** Prepares the operations that the app runs on the Apollo client itself. */
  directLink: ApolloLink | undefined;
  private readonly link: ApolloLink;

  constructor({ source, options }: SourceContext<GraphqlOptions>) {
    const graphqlSource = source as GraphqlSource;
    const auth = authenticate();
    this.sockets = graphqlSource.subscriptions?.(options, auth);
    this.link = linkChain(options, auth, this.sockets);

    const config = cacheConfigOf(graphqlSource);
    const {
      apollo,
      typePolicies = {},
      maxCacheEntries = 500,
      createApollo = (given) => new ApolloClient(given),
    } = options;
    const cache = apollo?.cache ?? new InMemoryCache(config);
    if (cache instanceof InMemoryCache) {
      // The app's own cache keeps its policies, but can match no fragment without these.
      if (apollo) cache.policies.addPossibleTypes(config.possibleTypes);
      cache.policies.addTypePolicies(typePolicies);
    }
    const direct = new ApolloLink(
      (operation, forward) => this.directLink?.request(operation, forward) ?? forward(operation),
    );
    // The dedupe policy shares reads; unlike Apollo's, it tells users apart.
    const client = apollo ?? createApollo({ cache, link: direct.concat(this.link), queryDeduplication: false });
    const isOwn = !apollo && cache instanceof InMemoryCache;
    this.store = new Store(client, isOwn ? new Retention(cache, maxCacheEntries) : undefined);
  }

  async query(call: GraphqlCall): Promise<unknown> {
    const { fetchPolicy } = call.options;
    const readsCache = fetchPolicy === 'cache-first' || fetchPolicy === 'cache-only';
    const stored = readsCache ? this.store.read(call, 'page', false) : undefined;
    if (stored) {
      call.emit({ type: 'cache-hit' });
      return valueOf(call, stored);
    }
    if (fetchPolicy === 'cache-only') {
      throw callError(call, 'NOT_FOUND', `The cache has no result of ${call.operation.name}.`, { code: 'CACHE_MISS' });
    }
    const read = this.store.beginRead(call);
    let accepted: Accepted | undefined;
    try {
      accepted = await this.send(call);
      return accepted.value;
    } finally {
      read.end(accepted?.storable);
    }
  }

  async mutate(call: GraphqlCall): Promise<unknown> {
    const { store } = this;
    const { optimistic, update } = call.options;
    const layer =
      optimistic === undefined
        ? undefined
        : store.expect(call, dataAround(call, optimistic), (cache, data) => update?.(cache, valueOf(call, data)));
    try {
      const { value, storable } = await this.send(call);
      if (storable && !call.session.signal.aborted)
        store.commit(call, storable, (cache) => update?.(cache, value), layer);
      return value;
    } finally {
      if (layer) store.takeBack(layer);
    }
  }

  /** Sends a query or a mutation, and checks its result. */
  async send(call: GraphqlCall): Promise<Accepted> {
    const exchange: Exchange = { call };
    const result = await resultOf(this.execute(call, exchange), call, call.options.signal).finally(() => {
      if (exchange.response) noteResponse(call, exchange.response, exchange.text);
    });
    return accept(call, result, exchange.response);
  }

  execute(call: GraphqlCall, exchange: Exchange = { call }): Observable<ApolloLink.Result> {
    const { apollo: client } = this.store;
    const query = this.store.documentOf(call);
    const context = { ...client.defaultContext, ...call.options.context, exchange };
    return defer(() =>
      ApolloLink.execute(this.link, { query, variables: variablesOf(query, call.args), context }, { client }),
    );
  }
}
