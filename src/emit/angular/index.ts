// Where an Angular library differs from a plain one. The runtime does the rest.
import type { Config } from '../../config/config.js';
import type { Source } from '../../model/model.js';
import type { Module } from '../code/module.js';
import { ANGULAR_PATHS } from '../paths.js';
import type { RepositoryStyle } from '../repositories/style.js';
import { reexportRuntime } from '../runtime/reexport.js';

const CONNECTORS = {
  http: { plain: ['http/transport', 'connectHttp'], angular: ['angular/http', 'connectHttpClient'] },
  graphql: { plain: ['graphql/transport', 'connectGraphql'], angular: ['angular/graphql', 'connectApolloAngular'] },
} as const;

const observable = (module: Module): string => module.type('rxjs', 'Observable');

export const ANGULAR_STYLE: RepositoryStyle = {
  parent: (module) => module.value(ANGULAR_PATHS.client, 'LibraryRepository'),
  call: { member: '$observe', wrapper: observable },
  stream: { member: '$observeStream', wrapper: observable },
  options: (own, module) => `${own} & ${module.runtimeType('angular/options', 'HttpClientOptions')}`,
  decorators: (module) => [`@${module.value('@angular/core', 'Injectable')}({ providedIn: 'root' })`],
};

/** A source's `connect`. The source names it, and not the provider, so that an app bundles only those it calls. */
export function connectorOf({ protocol }: Source, module: Module, { framework }: Config): string {
  const [file, name] = CONNECTORS[protocol][framework === 'angular' ? 'angular' : 'plain'];
  return module.runtime(file, name);
}

/** Adds Angular's part to the main barrel. */
export function addAngularExports(module: Module, sources: Source[]): void {
  reexportRuntime(module, ['angular/index']);
  module.add(`export { DATA_CLIENT, provideDataLayer } from ${module.specifier(ANGULAR_PATHS.client)};`);
  if (sources.some(({ protocol }) => protocol === 'graphql')) module.reexport([ANGULAR_PATHS.apollo]);
}
