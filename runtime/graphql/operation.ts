import type { ApolloLink, DocumentNode } from '@apollo/client';
import type * as z from 'zod';
import type { Operation, Source } from '../core/operation.js';
import type { Policy } from '../core/request.js';
import type { Call } from '../core/transport.js';
import type { CachePolicies } from './cache/config.js';
import type { GraphqlOptions, MutationOptions, QueryOptions } from './options.js';

export interface GraphqlSource extends Source {
  readonly cache: CachePolicies;
  /** Set where there are subscriptions, so that no other source loads `graphql-ws`. */
  readonly subscriptions?: (options: GraphqlOptions, auth: Policy) => Subscriptions;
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
  /** Validates the whole `data` object. */
  readonly data: z.ZodType;
  /** The key of the single root field, whose value is the result. */
  readonly rootKey?: string;
  /** Set where the selection is not the user's, so that an error about one of its fields tells how to leave it out. */
  readonly derived?: boolean;
}

export type GraphqlCall = Call<GraphqlOperation> & { readonly options: QueryOptions & MutationOptions<unknown> };
