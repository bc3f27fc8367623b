// The types of a library that a test generates as it runs. They are written by hand, since there is nothing to import.
import type { QueryKey } from '@tanstack/query-core';
import type { DocumentNode } from 'graphql';
import type * as z from 'zod';
import type { MethodEntry } from '../../runtime/core/repository/binding.js';
import type { AnyRepository } from '../../runtime/core/repository/method-call.js';
import type * as graphql from '../../runtime/graphql/index.js';
import type { GraphqlSource } from '../../runtime/graphql/operation.js';
import type * as runtime from '../../runtime/index.js';
import type { ReadOptions } from '../../runtime/query/query-options.js';
import type * as testing from '../../runtime/testing/index.js';

/** Its arguments are open, since tests also pass wrong ones. */
export type Method<Result = unknown> = (args?: unknown, options?: object) => Promise<Result>;

export type StreamMethod<Item> = (args?: object, options?: object) => AsyncIterable<Item>;

export interface RepositoryBase extends AnyRepository {
  readonly $operations: Record<string, MethodEntry>;
}

/** @typeParam Methods Those whose results a test looks into. Any other gives `unknown`. */
export type Repository<Methods = unknown> = RepositoryBase & Methods & Record<string, Method>;

export type RepositoryClass<R> = new (client: runtime.DataClient) => R;

export interface MockClient extends runtime.DataClient {
  readonly mock: { readonly calls: readonly testing.MockCall[]; reset(): void };
}

/** Those of the runtime's functions whose own types need a generated class. */
interface RepositoryFunctions {
  watch<R, Name extends keyof R>(
    repository: R,
    method: Name,
    args?: object,
    options?: object,
  ): runtime.Watcher<runtime.ResultOf<R, Name>>;
  items<Item>(repository: AnyRepository, method: string, args?: object, options?: object): AsyncGenerator<Item>;
  pages<Page>(repository: AnyRepository, method: string, args?: object, options?: object): AsyncGenerator<Page>;
  urlOf(repository: AnyRepository, method: string, args?: object, options?: object): string;
}

/** What every library exports, besides its repositories. */
export interface CommonExports
  extends Omit<typeof runtime & typeof graphql, keyof RepositoryFunctions>, RepositoryFunctions {
  createDataClient(options?: object): runtime.DataClient;
  readonly [source: `${string}Source`]: GraphqlSource;
}

/** `src/index.ts` of a library whose repositories all have the type `R`. */
export type IndexExports<R = Repository> = CommonExports & Record<`${string}Repository`, RepositoryClass<R>>;

/** `src/testing.ts` */
export type TestingExports = typeof testing & {
  createMockFetch(overrides?: object, options?: object): typeof fetch & MockClient['mock'];
  createMockClient(mocks?: object, options?: object): MockClient;
  readonly [factory: `mock${string}`]: (overrides?: object) => unknown;
};

/** The contracts of one source. */
export interface ContractExports {
  readonly [validator: `${string}Schema`]: z.ZodType;
  readonly [document: `${string}Document` | `${string}FragmentDoc`]: DocumentNode;
}

/** What `src/index.ts` has besides, for TanStack Query. */
export interface QueryExports {
  readonly [factory: `${string}QueryOptions`]: (repository: AnyRepository, args?: object) => ReadOptions<unknown>;
  queryKeyOf(repository: AnyRepository, method?: string): QueryKey;
}
