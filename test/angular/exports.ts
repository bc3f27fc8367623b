import type { EnvironmentProviders, InjectionToken, Type } from '@angular/core';
import type { Apollo } from 'apollo-angular';
import type { Observable } from 'rxjs';
import type { DataResource, PagedResource } from '../../runtime/angular/index.js';
import type { GraphqlSource } from '../../runtime/graphql/operation.js';
import type { DataClient, ResultOf } from '../../runtime/index.js';
import type { CommonExports, RepositoryBase } from '../support/exports.js';

export type ObservableMethod<Result = unknown> = (args?: object, options?: object) => Observable<Result>;

/** @typeParam Methods Those whose results a test looks into. Any other gives `unknown`. */
export type AngularRepository<Methods = unknown> = RepositoryBase & Methods & Record<string, ObservableMethod>;

type ResourceCall<R, Name> = [repository: R, method: Name, args?: () => unknown, options?: object];

/** `src/index.ts` of an Angular library whose repositories all have the type `R`. */
export interface AngularExports<R = AngularRepository> extends CommonExports {
  readonly [repository: `${string}Repository`]: Type<R>;
  readonly DATA_CLIENT: InjectionToken<DataClient>;
  provideDataLayer(options?: object): EnvironmentProviders;
  injectApollo(source: GraphqlSource): Apollo;
  dataResource<Name extends keyof R>(...call: ResourceCall<R, Name>): DataResource<ResultOf<R, Name>>;
  pagedResource<Name extends keyof R>(...call: ResourceCall<R, Name>): PagedResource<ResultOf<R, Name>, unknown>;
  watch$<Name extends keyof R>(repository: R, method: Name, args?: object): Observable<ResultOf<R, Name>>;
  pages$<Name extends keyof R>(repository: R, method: Name, args?: object): Observable<ResultOf<R, Name>>;
  items$(repository: R, method: string, args?: object): Observable<unknown>;
}
