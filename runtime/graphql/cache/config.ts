import {
  defaultDataIdFromObject,
  type FieldMergeFunction,
  type FieldPolicy,
  type InMemoryCacheConfig,
  type StoreObject,
  type TypePolicy,
} from '@apollo/client';
import { withValueAt } from '../../core/repository/paths.js';
import { isPresent, memberOf } from '../../core/values.js';
import { replaceList } from './items.js';
import { listFieldPolicy, type ListPolicy } from './lists.js';

/** Set on the objects of an answer that share an id but not their values. They are stored where they were found. */
export const AMBIGUOUS = '__ambiguous';

/** Fields that tell one object from another even where they are no key, as within a project. */
const LOCAL_IDS = ['id', 'iid'];

/** What the cache must know of a schema. */
export interface CachePolicies {
  /** The root types that the schema has renamed. */
  readonly roots?: { readonly query?: string; readonly mutation?: string; readonly subscription?: string };
  readonly possibleTypes?: Readonly<Record<string, readonly string[]>>;
  /** Dotted paths, for the entities that are not identified by `id`. */
  readonly keyFields?: Readonly<Record<string, readonly string[]>>;
  /** Types without identity: what two queries read of one such object is merged. */
  readonly embedded?: readonly string[];
  /** The fields of each type that hold a list of objects and have no pages: a new result replaces the old. */
  readonly wholeLists?: Readonly<Record<string, readonly string[]>>;
  /** How pages join, by `Type.field`. */
  readonly lists?: Readonly<Record<string, ListPolicy>>;
}

/**
 * The generated policies, for a cache of the app's own.
 * @example new ApolloClient({ link, cache: new InMemoryCache(cacheConfigOf(bffSource)) });
 */
export function cacheConfigOf(source: {
  readonly cache: CachePolicies;
}): Required<Pick<InMemoryCacheConfig, 'possibleTypes' | 'typePolicies' | 'dataIdFromObject'>> {
  const { roots = {}, possibleTypes = {}, keyFields = {}, embedded = [], wholeLists = {}, lists = {} } = source.cache;
  const policies = new Map<string, TypePolicy>();
  const add = (type: string, policy: TypePolicy): unknown => policies.set(type, { ...policies.get(type), ...policy });

  for (const [operationType, type] of Object.entries(roots)) add(type, { [`${operationType}Type`]: true });
  for (const [type, paths] of Object.entries(keyFields)) add(type, { keyFields: identifyBy(paths) });
  for (const type of embedded) add(type, { merge: mergeEmbedded });
  const addField = (type: string, field: string, policy: FieldPolicy): unknown =>
    add(type, { fields: { ...policies.get(type)?.fields, [field]: policy } });
  for (const [type, fields] of Object.entries(wholeLists)) {
    for (const field of fields) addField(type, field, { merge: replaceList });
  }
  for (const [coordinate, list] of Object.entries(lists)) {
    const [type = '', field = ''] = coordinate.split('.');
    addField(type, field, listFieldPolicy(list));
  }
  const withoutIdentity = new Set<unknown>(embedded);
  return {
    possibleTypes: Object.fromEntries(Object.entries(possibleTypes).map(([type, members]) => [type, [...members]])),
    typePolicies: Object.fromEntries(policies),
    dataIdFromObject: (object, context) =>
      object[AMBIGUOUS] || withoutIdentity.has(object.__typename)
        ? undefined
        : defaultDataIdFromObject(object, context),
  };
}

const mergeEmbedded: FieldMergeFunction<StoreObject> = (existing, incoming, { mergeObjects }) => {
  const isAnother = LOCAL_IDS.some((name) => {
    const [before, after] = [memberOf(existing, name), memberOf(incoming, name)];
    return before !== undefined && after !== undefined && before !== after;
  });
  return existing && !isAnother ? mergeObjects(existing, incoming) : incoming;
};

/** Gives the ids that a plain `keyFields` list would, but none, and no error, where a key is null or not selected. */
function identifyBy(paths: readonly string[]): NonNullable<TypePolicy['keyFields']> {
  return (object, { typename, storeObject, readField }) => {
    if (object[AMBIGUOUS]) return undefined;
    let key: unknown = {};
    for (const path of paths.map((dotted) => dotted.split('.'))) {
      const value = path.reduce<unknown>(
        (from, name) => from && readField(name, from as typeof storeObject),
        storeObject,
      );
      if (!isPresent(value)) return undefined;
      key = withValueAt(key, path, value);
    }
    return `${typename}:${JSON.stringify(key)}`;
  };
}
