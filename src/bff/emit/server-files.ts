// The files that every BFF begins with.
import { literal, propertyKey, stringLiteral } from '../../emit/code/escape.js';
import { Module } from '../../emit/code/module.js';
import type { Files } from '../../emit/context.js';
import { type Render, templateNames } from '../../emit/templates.js';
import type { HttpSource } from '../../model/model.js';
import type { SecurityScheme } from '../../model/operation.js';
import { type BffContext, RESOLVER_TYPES } from './bff-module.js';
import type { Limits } from './limits.js';
import { testRunnerModule } from './specs.js';

const FOLDER = 'bff/';

export interface ServerSettings {
  name: string;
  source: HttpSource;
  limits: Limits;
}

export function emitServerFiles({ name, source, limits }: ServerSettings, render: Render, context: BffContext): Files {
  const keys = Object.entries(source.securitySchemes).flatMap(([scheme, each]) =>
    each.type === 'apiKey' ? [{ scheme, ...each }] : [],
  );
  const namesIn = (place: string): string[] => keys.filter((key) => key.in === place).map((key) => key.name);
  const cookies = namesIn('cookie');
  const data = {
    name,
    limits,
    sourceKey: propertyKey(source.name),
    hasServer: /^https?:\/\//i.test(source.server?.url ?? ''),
    credentialHeaders: [...new Set(['authorization', ...namesIn('header').map((each) => each.toLowerCase())])]
      .map(stringLiteral)
      .join(', '),
    translatesToken: takesOtherToken(Object.values(source.securitySchemes)),
    credentialCookies: cookies.length > 0 ? literal(cookies) : undefined,
    queryKeys: keys
      .filter((key) => key.in === 'query')
      .map((key) => ({ scheme: propertyKey(key.scheme), name: stringLiteral(key.name) })),
    testRunner: stringLiteral(testRunnerModule(context.config)),
    resolverTypes: RESOLVER_TYPES,
  };
  const paths = templateNames().flatMap((template) =>
    template.startsWith(FOLDER) ? [template.slice(FOLDER.length)] : [],
  );
  return new Map(
    paths.map((path) => {
      const from = (imported: string): string => new Module(path, context.config).specifier(imported);
      return [path, render(FOLDER + path, { ...data, from })];
    }),
  );
}

/** Whether `auth.token` goes to the back end, and in another form than a bearer token. */
function takesOtherToken(schemes: SecurityScheme[]): boolean {
  const usesAuthorization = (scheme: SecurityScheme): boolean =>
    scheme.type !== 'apiKey' || (scheme.in === 'header' && scheme.name.toLowerCase() === 'authorization');
  return !schemes.some(({ type }) => type === 'bearer') && (schemes.length === 1 || schemes.some(usesAuthorization));
}
