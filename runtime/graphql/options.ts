import type { ApolloCache, ApolloClient, ApolloLink, TypePolicies } from '@apollo/client';
import type { DataError } from '../core/errors.js';
import type { FetchRequest } from '../core/fetch.js';
import type { CallOptions, ResponseInfo, RetryOptions } from '../core/options.js';

/**
 * - `network-only`: asks the server, and stores the answer. The default for a call.
 * - `cache-and-network`: a watcher gives what is stored at once, and asks the server too. The default for a watcher.
 * - `cache-first`: asks the server only for what is not stored.
 * - `cache-only`: never asks; a call fails with `NOT_FOUND` where nothing is stored.
 * - `no-cache`: asks the server, and stores nothing.
 */
export type FetchPolicy = 'network-only' | 'cache-and-network' | 'cache-first' | 'cache-only' | 'no-cache';

/** How a source's subscriptions connect, over `graphql-ws`. */
export interface SubscriptionSettings {
  /** Default the source's `baseUrl`, with `ws` in place of `http`. */
  url?: string | undefined;
  /** What the socket opens with. Default the request's headers, both as they are and under `headers`. */
  connectionParams?:
    | ((headers: Readonly<Record<string, string>>) => Record<string, unknown> | Promise<Record<string, unknown>>)
    | undefined;
  /** After a lost connection. Default the source's `retry`, over 10 attempts with waits of up to 10 seconds. */
  reconnect?: RetryOptions | false | undefined;
  /** How often to ping. A socket that has not answered by the next ping counts as lost. Default 30 000; 0 for never. */
  keepAliveMs?: number | undefined;
  /** A `WebSocket` class, where there is no global one. */
  webSocket?: unknown;
}

/** A response whose body has been read, and not yet parsed. */
export interface TextReply extends ResponseInfo {
  readonly body: string;
}

/** The options of GraphQL sources. */
export interface GraphqlOptions {
  /** The outermost first; the client's go before a source's. */
  links?: readonly ApolloLink[] | undefined;
  fetchPolicy?: FetchPolicy | undefined;
  /** Added to the generated policies, and winning over them. */
  typePolicies?: TypePolicies | undefined;
  /** How many of the root fields that nobody watches stay in the cache. Default 500. */
  maxCacheEntries?: number | undefined;
  /** Sends queries as GET, so that a CDN can cache them. One that is too long for a URL still goes as POST. */
  useGETForQueries?: boolean | undefined;
  /**
   * Sends a persisted document's id as `documentId`, in place of `extensions.persistedQuery`.
   * @example documentId: (hash) => `shop~1.4.0~${hash}` // Hive's app deployments
   */
  documentId?: ((hash: string) => string) | undefined;
  subscriptions?: SubscriptionSettings | undefined;
  /** A client that the app has already. Its cache is shared, and its link sends the requests. */
  apollo?: ApolloClient | undefined;
  /** Makes the client from the generated link and cache, as `apollo-angular` needs to. */
  createApollo?: ((options: ApolloClient.Options) => ApolloClient) | undefined;
  /** Sends queries and mutations in place of `fetch`, after every policy. */
  httpLink?: ApolloLink | undefined;
  /** Sends the finished request in place of `fetch`, as Angular's `HttpClient` needs to. */
  sendRequest?: ((request: FetchRequest) => Promise<TextReply>) | undefined;
}

/**
 * The options of a GraphQL query's method.
 * @example await orders.order({ id }, { fetchPolicy: 'cache-first' });
 */
export interface QueryOptions extends CallOptions {
  fetchPolicy?: FetchPolicy | undefined;
  /** As the source's option. */
  useGETForQueries?: boolean | undefined;
  /** Accepts a result that came with errors: this gets the error, and the call gives what data there is. */
  onPartial?: ((error: DataError) => void) | undefined;
  /** For the `links`, as Apollo's `context`. */
  context?: Readonly<Record<string, unknown>> | undefined;
}

/** What a mutation is expected to give. Besides the ids, only the fields that change are needed. */
export type Optimistic<Result> = Result extends Date | Blob | string | number
  ? Result
  : Result extends readonly (infer Item)[]
    ? readonly Optimistic<Item>[]
    : Result extends object
      ? { readonly [Key in keyof Result]?: Optimistic<Result[Key]> } & Pick<
          Result,
          keyof Result & ('id' | '__typename')
        >
      : Result;

/**
 * The options of a GraphQL mutation's method.
 * @example await orders.closeOrder({ id }, { optimistic: { __typename: 'Order', id, status: 'CLOSED' } });
 */
export interface MutationOptions<Result> extends QueryOptions {
  /** Shown to every watcher until the server answers, and taken back if it refuses. */
  optimistic?: Optimistic<Result> | undefined;
  /** Changes the cache, as to add to a list. With `optimistic` it runs for that result first, then for the real one. */
  update?: ((cache: ApolloCache, result: Result) => void) | undefined;
}
