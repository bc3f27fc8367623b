import type { ApolloCache, Cache, DocumentNode } from '@apollo/client';
import type { Modifier } from '@apollo/client/cache';
import { memberOf, ownValue } from '../../core/values.js';
import type { CachePolicies } from './config.js';
import type { Change } from './history.js';
import { EXACT_PAGE } from './lists.js';

/** What `cacheForUpdate` needs of the store. */
export interface UpdateContext {
  readonly policies: CachePolicies;
  /** The document under which watchers find what this one selects. */
  storedAs(document: DocumentNode): DocumentNode;
  record(change: Change): void;
}

/**
 * The cache as a mutation's `update` gets it. Its queries are the pages that watchers show, and its changes are
 * recorded, to be applied again after an older answer.
 */
export function cacheForUpdate(cache: ApolloCache, { policies, storedAs, record }: UpdateContext): ApolloCache {
  const asPage = <Options extends { query: DocumentNode; variables?: unknown }>(options: Options): Options => ({
    ...options,
    query: storedAs(options.query),
    variables: { ...(options.variables as object), [EXACT_PAGE]: true },
  });
  const recorded = <Result>(apply: (target: ApolloCache) => Result): Result => {
    record({ apply });
    return apply(cache);
  };
  const isPaged = (field?: string): boolean =>
    Object.keys(policies.lists ?? {}).some((key) => key.endsWith(`.${field}`));

  const methods = {
    read: (options: Cache.ReadOptions) => cache.read(asPage(options)),
    write: (options: Cache.WriteOptions) =>
      recorded((target) => {
        target.write(asPage(options));
        return target.write(options);
      }),
    evict: ({ args, ...options }: Cache.EvictOptions) =>
      // Arguments name a list, and all its pages go.
      recorded((target) => target.evict(args && !isPaged(options.fieldName) ? { ...options, args } : options)),
    modify: (options: Cache.ModifyOptions) => modifyRecorded(cache, options, record),
  };
  // Apollo's other methods, such as `updateQuery`, call these on `this`.
  return new Proxy(cache, { get: (target, name) => memberOf(methods, name) ?? Reflect.get(target, name) });
}

/** A modifier that ran twice would add its row twice, so it is the values that are recorded. */
function modifyRecorded(cache: ApolloCache, options: Cache.ModifyOptions, record: UpdateContext['record']): boolean {
  const values = new Map<string, unknown>();
  const { fields } = options;
  const modify: Modifier<unknown> = (value, details) => {
    const modifiers = fields as Readonly<Record<string, Modifier<unknown> | undefined>>;
    const modifier =
      typeof fields === 'function'
        ? fields
        : (ownValue(modifiers, details.storeFieldName) ?? ownValue(modifiers, details.fieldName));
    const changed: unknown = modifier ? modifier(value, details) : value;
    if (changed !== value) values.set(details.storeFieldName, changed);
    return changed;
  };
  const restore: Modifier<unknown> = (value, { storeFieldName }) =>
    values.has(storeFieldName) ? values.get(storeFieldName) : value;

  record({ apply: (target) => target.modify({ ...options, fields: restore }), isEdit: true });
  return cache.modify({ ...options, fields: modify });
}
