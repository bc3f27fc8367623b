import type { UseInfiniteQueryResult, UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import type { FunctionComponent } from 'react';
import type { DataClient, DataError } from '../../runtime/index.js';
import type { PagedData } from '../../runtime/query/infinite-options.js';
import type { DataLayerProviderProps } from '../../runtime/react/index.js';

export type Hook<Result> = (args?: unknown, settings?: object) => Result;

export type QueryHook<Data> = Hook<UseQueryResult<Data, DataError>>;

export type InfiniteResult<Item> = UseInfiniteQueryResult<PagedData<unknown, Item>, DataError>;

export type MutationResult<Data = unknown, Args = object> = UseMutationResult<Data, DataError, Args>;

/** What `src/react.ts` exports, besides the hooks of its repositories. */
export interface ReactExports {
  DataLayerProvider: FunctionComponent<DataLayerProviderProps>;
  useDataClient(): DataClient;
}
