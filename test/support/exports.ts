// The types of a library that a test generates as it runs. They are written by hand, since there is nothing to import.
import type { QueryKey } from '@tanstack/query-core';
import type { DocumentNode } from 'graphql';
import type * as z from 'zod';
import type { MethodEntry } from '../../runtime/core/repository/binding.js';
import type { AnyRepository } from '../../runtime/core/repository/method-call.js';
import type * as conversions from '../../runtime/core/validation/conversions.js';
import type * as validation from '../../runtime/core/validation/validate.js';
import type * as graphql from '../../runtime/graphql/index.js';
import type { GraphqlSource } from '../../runtime/graphql/operation.js';
import type * as runtime from '../../runtime/index.js';
import type { ReadOptions } from '../../runtime/query/query-options.js';
import type * as testing from '../../runtime/testing/index.js';
import type { MockFetchFor } from '../../runtime/testing/mock-fetch.js';

/** Its arguments are open, since tests also pass wrong ones. */
export type Method<Result = unknown> = (args?: unknown, options?: object) => Promise<Result>;

export type StreamMethod<Item> = (args?: object, options?: object) => AsyncIterable<Item>;

export interface RepositoryBase extends AnyRepository {
  readonly $operations: Record<string, MethodEntry>;
}

/** @typeParam Methods Those whose results a test looks into. Any other gives `unknown`. */
export type Repository<Methods = unknown> = RepositoryBase & Methods & Record<string, Method>;

export type RepositoryClass<R> = new (client: runtime.DataClient) => R;

export interface MockFetch extends Omit<MockFetchFor<Record<never, never>>, 'callsTo' | 'use'> {
  (input: string | URL | Request, init?: RequestInit): Promise<Response>;
  callsTo(repository: string, method: string): unknown[];
  use(overrides: object): void;
}

export interface MockClient extends runtime.DataClient {
  readonly mock: MockFetch;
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
  errorBody(error: unknown, repository: AnyRepository, method: string, status: number | string): unknown;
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
  createMockFetch(overrides?: object, options?: object): MockFetch;
  createMockClient(mocks?: object, options?: object): MockClient;
  readonly [factory: `mock${string}`]: (overrides?: object) => unknown;
};

/** The runtime's modules that tests load beside the contracts. */
export type ValidationExports = typeof validation & typeof conversions;

/** The contracts of one source. */
export interface ContractExports {
  readonly [validator: `${string}Schema`]: z.ZodType;
  readonly [document: `${string}Document` | `${string}FragmentDoc`]: DocumentNode;
}

/** What a test can expect of the entry points that it loads. */
export type LibraryExports<R = Repository> = IndexExports<R> & TestingExports & ContractExports;

/** What `src/index.ts` has besides, for TanStack Query. */
export interface QueryExports {
  readonly [factory: `${string}QueryOptions`]: (repository: AnyRepository, args?: object) => ReadOptions<unknown>;
  queryKeyOf(repository: AnyRepository, method?: string): QueryKey;
}

export function repositoriesOf(exports: IndexExports): RepositoryClass<Repository>[] {
  return Object.entries(exports).flatMap(([name, value]) => (name.endsWith('Repository') ? [value] : []));
}
