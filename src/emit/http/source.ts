import { sortedEntries } from '../../base/order.js';
import type { HttpSource } from '../../model/model.js';
import type { Server } from '../../model/operation.js';
import { literal } from '../code/escape.js';
import { Module } from '../code/module.js';
import { objectText } from '../code/object-text.js';
import type { EmitContext, Files } from '../context.js';
import { valueHandling } from '../contracts/value-handling.js';
import { sourceOptionsText } from '../interceptors/steps.js';
import { sourceConstant, sourcePath } from '../paths.js';

export function emitHttpSource(source: HttpSource, { config, framework }: EmitContext): Files {
  const name = sourceConstant(source.name);
  const module = new Module(sourcePath(source.name), config, [name]);
  const schemes = sortedEntries(source.securitySchemes).map(([key, scheme]) => [key, literal(scheme)]);
  const value = objectText({
    name: literal(source.name),
    server: source.server && serverText(source.server, module, false),
    securitySchemes: schemes.length > 0 ? objectText(Object.fromEntries(schemes)) : undefined,
    authorize: takesOnlyBearer(source) ? undefined : module.runtime('core/policies/credentials', 'authorizeSchemes'),
    ...valueHandling(source.definitions, module),
    options: sourceOptionsText(source, module, config),
    connect: module.runtime(...framework.connectors.http),
  });
  module.add(`export const ${name}: ${module.runtimeType('http/operation', 'HttpSource')} = ${value};`);
  return new Map([[module.path, module.render()]]);
}

function takesOnlyBearer({ operations, securitySchemes }: HttpSource): boolean {
  // Where credentials are optional, the token goes by any scheme of the source that takes one.
  const alternatives = operations.flatMap(({ security = [] }) => security);
  const names = [...new Set(alternatives.flatMap((each) => (each.length > 0 ? each : Object.keys(securitySchemes))))];
  return names.length <= 1 && names.every((name) => securitySchemes[name]?.type === 'bearer');
}

export function serverText(server: Server, module: Module, isOverride: boolean): string {
  const variables = sortedEntries(server.variables);
  const needsResolving = isOverride || server.url.includes('{');
  const resolver = server.onlyOutsideBrowser ? 'resolveOutsideBrowser' : needsResolving && 'resolveServer';
  return objectText({
    url: literal(server.url),
    variables: variables.length > 0 ? literal(Object.fromEntries(variables)) : undefined,
    resolve: resolver ? module.runtime('http/servers', resolver) : undefined,
  });
}
