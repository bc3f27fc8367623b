import type { ApolloCache, ApolloClient, ApolloLink, DocumentNode } from '@apollo/client';
import type * as z from 'zod';
import type { DataError } from '../core/errors.js';
import type { Operation, Source } from '../core/operation.js';
import type { Policy } from '../core/request.js';
import type { Call } from '../core/transport.js';
import type { CachePolicies } from './cache/config.js';
import type { Entry } from './cache/retention.js';
import type { GraphqlOptions, MutationOptions, QueryOptions } from './options.js';

/** The body of a reply, or one event of a subscription. */
export interface GraphqlResult {
  readonly data?: unknown;
  readonly errors?: unknown;
}

export interface GraphqlSource extends Source {
  readonly cache: CachePolicies;
  /** Set where there are subscriptions, so that no other source loads `graphql-ws`. */
  readonly subscriptions?: (options: GraphqlOptions, auth: Policy) => Subscriptions;
  /** Set where a document has `@client` fields. */
  readonly localFields?: LocalFields;
  /** Set where a document has `@defer`. */
  readonly incremental?: IncrementalDelivery;
}

/** Gives `@client` fields their values. */
export interface LocalFields {
  /** For Apollo's own hooks. */
  localState(): NonNullable<ApolloClient.Options['localState']>;
  /** The server's `data` with the local fields, and as it is to be stored. */
  resolve(cache: ApolloCache, entry: Entry, data: unknown): { whole: unknown; storable: unknown };
}

/** Reads answers that come in parts. */
export interface IncrementalDelivery {
  /** The media type to ask for. */
  readonly accept: string;
  /** For Apollo's own hooks. */
  apolloHandler(): NonNullable<ApolloClient.Options['incrementalHandler']>;
  /** The parts that are whole in as much of a multipart body as has come. Undefined for any other body. */
  partsIn(call: Call, text: string): unknown[] | undefined;
  /** The result so far. */
  join(parts: readonly unknown[]): GraphqlResult;
  /** The result at the end. It throws where the last part is missing. */
  whole(call: Call, parts: readonly unknown[]): GraphqlResult;
}

export interface Subscriptions {
  /** The last link of a subscription. */
  readonly link: ApolloLink;
  /** Ends every subscription and closes its socket. */
  close(): void;
}

export interface GraphqlOperation<Args = unknown, Result = unknown> extends Operation<
  Args,
  Result,
  Record<never, never>
> {
  readonly source: GraphqlSource;
  readonly document: DocumentNode;
  /** What the server gets, where `document` has directives or fields that only Apollo knows. Null where that is nothing. */
  readonly sent?: DocumentNode | null;
  /** Validates the whole `data` object. */
  readonly data: z.ZodType;
  /** The key of the single root field, whose value is the result. */
  readonly rootKey?: string;
  /** Set where the selection is not the user's, so that an error about one of its fields tells how to leave it out. */
  readonly derived?: boolean;
  /** Set where the answer may come in parts. */
  readonly deferred?: boolean;
  /** Set for a mutation that may report a refusal within `data`. */
  readonly findError?: (call: GraphqlCall, result: GraphqlResult) => DataError | undefined;
}

export type GraphqlCall = Call<GraphqlOperation> & { readonly options: QueryOptions & MutationOptions<unknown> };
