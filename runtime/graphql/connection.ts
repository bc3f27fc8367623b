import { type ApolloCache, ApolloClient, ApolloLink, type DocumentNode, InMemoryCache } from '@apollo/client';
import { defer, type Observable, tap } from 'rxjs';
import { callError } from '../core/call.js';
import type { ResponseInfo } from '../core/options.js';
import { authenticate } from '../core/policies/auth.js';
import type { SourceContext } from '../core/transport.js';
import { noteResponse } from '../core/responses.js';
import { isRecord } from '../core/values.js';
import { cacheConfigOf } from './cache/config.js';
import { Retention } from './cache/retention.js';
import { Store } from './cache/store.js';
import { Stores, variationKey } from './cache/stores.js';
import { errorsOf, type GraphqlResult } from './errors.js';
import { linkChain } from './links/chain.js';
import { type Exchange, resultOf } from './links/exchange.js';
import type { GraphqlCall, GraphqlSource, Subscriptions } from './operation.js';
import type { GraphqlOptions } from './options.js';
import { accept, type Accepted, dataAround, valueOf } from './results.js';
import { variablesOf } from './variables.js';

/** One source's links, Apollo client and cache, and the calls that pass through them. */
export class Connection {
  readonly apollo: ApolloClient;
  readonly stores: Stores;
  readonly sockets: Subscriptions | undefined;
  /** Prepares the operations that the app runs on the Apollo client itself. */
  directLink: ApolloLink | undefined;
  /** The partial results of plain calls by their value. One is stored only if something goes on to follow it. */
  readonly partialResults = new WeakMap<object, GraphqlResult>();
  private readonly link: ApolloLink;

  constructor(context: SourceContext<GraphqlOptions>) {
    const { source, options } = context;
    const graphqlSource = source as GraphqlSource;
    const auth = authenticate();
    this.sockets = graphqlSource.subscriptions?.(options, auth);
    this.link = linkChain(options, auth, this.sockets);

    const { apollo, typePolicies = {}, maxCacheEntries = 500 } = options;
    const config = cacheConfigOf(graphqlSource);
    const cache = apollo?.cache ?? new InMemoryCache(config);
    // The app's own cache keeps its policies, but can match no fragment without these.
    if (apollo && cache instanceof InMemoryCache) cache.policies.addPossibleTypes(config.possibleTypes);
    this.apollo = apollo ?? this.createApollo(graphqlSource, options, cache);

    const storeOf = (stored: ApolloCache): Store => {
      const inMemory = stored instanceof InMemoryCache ? stored : undefined;
      inMemory?.policies.addTypePolicies(typePolicies);
      return new Store({
        cache: stored,
        policies: graphqlSource.cache,
        transform: (document) => this.transform(document),
        retention: inMemory && stored !== apollo?.cache ? new Retention(inMemory, maxCacheEntries) : undefined,
      });
    };
    this.stores = new Stores(context, storeOf(cache), () => storeOf(new InMemoryCache(config)));
  }

  async query(call: GraphqlCall): Promise<unknown> {
    const { fetchPolicy } = call.options;
    const store = this.stores.forRead(call);
    const readsCache = fetchPolicy === 'cache-first' || fetchPolicy === 'cache-only';
    const stored = readsCache ? store.queries.read(call, false) : undefined;
    if (stored) {
      call.emit({ type: 'cache-hit' });
      return valueOf(call, stored);
    }
    if (fetchPolicy === 'cache-only') {
      throw callError(call, 'NOT_FOUND', `The cache has no result of ${call.operation.name}.`, { code: 'CACHE_MISS' });
    }
    const read = store.beginRead(call);
    try {
      const { value, storable, isPartial } = await this.send(call);
      if (storable && !isPartial) read.commit(storable);
      else if (storable && typeof value === 'object' && value) this.partialResults.set(value, storable);
      return value;
    } finally {
      read.cancel();
    }
  }

  async mutate(call: GraphqlCall): Promise<unknown> {
    const { optimistic, update } = call.options;
    const store = this.stores.forWrite(call);
    const variation = variationKey(call.options);
    // An answer in a locale that has changed since is of no use to any store.
    const isCurrent = (): boolean => variationKey(call.options) === variation;
    const mutation = store.beginMutation(
      call,
      optimistic === undefined
        ? undefined
        : { data: dataAround(call, optimistic), update: (cache, data) => update?.(cache, valueOf(call, data)) },
    );
    try {
      const { value, storable, isPartial } = await this.send(call);
      if (isCurrent() && storable && !isPartial && !call.session.signal.aborted) {
        mutation.commit(storable.data, (cache) => update?.(cache, value));
      }
      return value;
    } finally {
      mutation.end();
      if (!call.session.signal.aborted) this.stores.invalidate(isCurrent() ? store : undefined);
    }
  }

  /**
   * Sends a query or a mutation, and checks its result.
   * @param onPart Gets the value so far, while a deferred answer has more parts to come and has had no error.
   */
  async send(call: GraphqlCall, onPart?: (value: unknown) => void): Promise<Accepted> {
    if (call.operation.sent === null) return this.accept(call, { data: {} });
    const acceptPart = (result: GraphqlResult): void => {
      if (errorsOf(result).length === 0) onPart?.(this.accept(call, result).value);
    };
    const exchange: Exchange = { call, onPart: onPart && acceptPart };
    const result = await resultOf(this.execute(call, exchange), call, call.options.signal).finally(() => {
      if (exchange.response) noteResponse(call, exchange.response, exchange.text);
    });
    return this.accept(call, result, exchange.response);
  }

  /** Adds the `@client` fields to a server's result, and checks it. */
  accept(call: GraphqlCall, result: GraphqlResult, response?: ResponseInfo): Accepted {
    const { kind, sent } = call.operation;
    const mayHaveLocalFields = sent !== undefined && isRecord(result.data);
    const storeOfCall = (): Store => (kind === 'read' ? this.stores.forRead(call) : this.stores.forWrite(call));
    const local = mayHaveLocalFields && storeOfCall().withLocalFields(call, result.data);
    if (!local) return accept(call, result, response);
    const accepted = accept(call, { ...result, data: local.whole }, response);
    return { ...accepted, storable: accepted.storable && { ...result, data: local.storable } };
  }

  execute(call: GraphqlCall, exchange: Exchange = { call }): Observable<ApolloLink.Result> {
    const { apollo: client } = this;
    const query = this.transform(call.operation.sent ?? call.operation.document);
    const context = { ...client.defaultContext, ...call.options.context, exchange };
    return defer(() =>
      ApolloLink.execute(this.link, { query, variables: variablesOf(query, call.args), context }, { client }),
    );
  }

  /** The document as it is sent and stored: with `__typename` everywhere. */
  private transform(document: DocumentNode): DocumentNode {
    return this.apollo.cache.transformDocument(this.apollo.documentTransform.transformDocument(document));
  }

  private noteMutation({ query, variables }: ApolloLink.Operation, result: GraphqlResult): void {
    const { main } = this.stores;
    if (result.data && errorsOf(result).length === 0) main.noteMutation(query, variables, result.data);
    this.stores.invalidate(main);
  }

  private createApollo(
    { localFields, incremental }: GraphqlSource,
    { createApollo }: GraphqlOptions,
    cache: ApolloCache,
  ): ApolloClient {
    const direct = new ApolloLink((operation, forward) => {
      this.stores.checkVariation();
      const results = this.directLink?.request(operation, forward) ?? forward(operation);
      return operation.operationType === 'mutation'
        ? results.pipe(tap((result) => this.noteMutation(operation, result)))
        : results;
    });
    // The dedupe policy shares reads; unlike Apollo's, it tells users apart.
    const options = {
      cache,
      link: direct.concat(this.link),
      queryDeduplication: false,
      ...(localFields && { localState: localFields.localState() }),
      ...(incremental && { incrementalHandler: incremental.apolloHandler() }),
    };
    return createApollo ? createApollo(options) : new ApolloClient(options);
  }
}
