import type { CachePolicies, GraphqlSource, ListPolicy } from '../../model/model.js';
import { literal, propertyKey } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import { Module } from '../code/module.js';
import { objectText } from '../code/object-text.js';
import type { EmitContext, Files } from '../context.js';
import { valueHandling } from '../contracts/value-handling.js';
import { sourceOptionsText } from '../interceptors/steps.js';
import { sourceConstant, sourcePath } from '../paths.js';
import { emitDocuments } from './documents.js';
import { emitManifest } from './manifest.js';

/** The module that describes the source to the runtime, and its documents. */
export function emitGraphqlSource(source: GraphqlSource, context: EmitContext): Files {
  const name = sourceConstant(source.name);
  const module = new Module(sourcePath(source.name), context.config, [name]);
  const subscribes = source.operations.some(({ kind }) => kind === 'stream');
  const value = objectText({
    name: literal(source.name),
    options: sourceOptionsText(source, module, context.config),
    connect: module.runtime(...context.framework.connectors.graphql),
    ...valueHandling(source.definitions, module),
    subscriptions: subscribes ? module.runtime('graphql/subscriptions', 'graphqlWs') : undefined,
    localFields: source.operations.some(({ sent }) => sent.hasLocalFields)
      ? module.runtime('graphql/local-fields', 'localFields')
      : undefined,
    incremental: source.operations.some(({ sent }) => sent.isDeferred)
      ? module.runtime('graphql/incremental', 'incrementalDelivery')
      : undefined,
    cache: cacheText(source.cache),
  });
  module.add(`export const ${name}: ${module.runtimeType('graphql/operation', 'GraphqlSource')} = ${value};`);
  return new Map([[module.path, module.render()], ...emitDocuments(source, context), ...emitManifest(source)]);
}

function cacheText({ roots, possibleTypes, keyFields, embedded, wholeLists, lists }: CachePolicies): string {
  return objectText({
    roots: tableText(roots, literal),
    possibleTypes: tableText(possibleTypes, namesText),
    keyFields: tableText(keyFields, namesText),
    embedded: embedded.length > 0 ? namesText(embedded) : undefined,
    wholeLists: tableText(wholeLists, namesText),
    lists: tableText(lists, listText),
  });
}

function tableText<Value>(table: ReadonlyMap<string, Value>, textOf: (value: Value) => string): string | undefined {
  const entries = [...table].map(([key, value]) => `${propertyKey(key)}: ${textOf(value)}`);
  return entries.length > 0 ? bracketed('{', entries, '}') : undefined;
}

function namesText(names: readonly string[]): string {
  return bracketed('[', names.map(literal), ']');
}

function listText(policy: ListPolicy): string {
  if (policy.style === 'relay') return literal(policy);
  const keysOf = (path: string | undefined): string[] | undefined => path?.split('.').filter(Boolean);
  return literal({
    ...policy,
    lists: policy.lists.map(keysOf),
    argument: keysOf(policy.argument),
    sizeArgument: keysOf(policy.sizeArgument),
    hasMore: keysOf(policy.hasMore),
    nextCursor: keysOf(policy.nextCursor),
    itemCursor: keysOf(policy.itemCursor),
  });
}
