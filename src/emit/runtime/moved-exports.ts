import { ANGULAR_PATHS, queryPaths } from '../paths.js';

const REACT_PATHS = queryPaths('react');
const REACT_PROVIDER = { [REACT_PATHS.provider]: 'DataLayerProvider, useDataClient, useRepository' };

/**
 * What a released runtime module exported and no longer does, so that imports of it keep working.
 * Under the old module stand the new places, each with `*` or the list of an `export { }` statement.
 * A place is a runtime module or a generated file. A module that left nothing behind has an empty entry.
 */
export const MOVED_EXPORTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'angular/graphql': { [ANGULAR_PATHS.apollo]: 'injectApollo' },
  'angular/index': { [ANGULAR_PATHS.client]: 'DATA_CLIENT' },
  'angular/provide': { [ANGULAR_PATHS.client]: 'DATA_CLIENT, provideDataLayer' },
  'angular/reading': { 'angular/resource-loader': 'ResourceLoader as Reading' },
  'core/repository/feed': { 'core/repository/watched-pages': 'WatchedPages as Feed' },
  'core/repository/read-page': { 'core/repository/positions': 'type PagePosition, pagingOf' },
  'core/repository/steps': {
    'core/repository/operation-call': 'type OperationCall as Step',
    'core/repository/run-method': 'runCall, runStream',
  },
  'core/repository/watch-session': { 'core/repository/method-observer': 'MethodObserver as WatchSession' },
  'core/soon': { 'core/maybe-promise': 'type MaybePromise as Soon, andThen, isPromise as isPending' },
  'graphql/cache/store': { 'graphql/variables': 'variablesOf' },
  'react/follow': { 'query/entity-updates': '*' },
  'react/index': REACT_PROVIDER,
  'react/infinite-options': { 'query/infinite-options': '*' },
  'react/keys': { 'query/keys': '*' },
  'react/layers': { 'query/optimistic-updates': '*' },
  'react/library': { [REACT_PATHS.repository]: 'LIBRARY' },
  'react/mutation-options': { 'query/mutation-options': '*' },
  'react/optimistic': { 'query/optimistic-cache': '*' },
  'react/provider': REACT_PROVIDER,
  'react/query-options': { 'query/query-options': '*' },
  'testing/angular': { [ANGULAR_PATHS.testing]: 'createRepository, withClient' },
};

/** @param specifierOf Gives the quoted specifier of a place, or nothing for one that is not there. */
export function movedExportStatements(name: string, specifierOf: (place: string) => string | undefined): string[] {
  return Object.entries(Object.hasOwn(MOVED_EXPORTS, name) ? (MOVED_EXPORTS[name] ?? {}) : {}).flatMap(
    ([place, names]) => {
      const specifier = specifierOf(place);
      return specifier ? `export ${names === '*' ? names : `{ ${names} }`} from ${specifier};` : [];
    },
  );
}
