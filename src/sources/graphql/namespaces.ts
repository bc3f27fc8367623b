// A namespace is a root field without arguments that gives one object, such as `viewer`, `me` or `shop`.
import { getNamedType, isCompositeType, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import { identityFields } from './derive/identity-fields.js';
import { isPagedCollection } from './derive/selectable.js';
import type { SelectedField } from './derive/selected.js';
import { isInaccessible } from './schema/federation.js';
import type { Identities } from './schema/identity.js';
import { type Field, fieldOf, fieldsOf, isConnection, isDeprecated, isList, isRootType } from './schema/types.js';

/** With more, the limits would leave a connection's rows no field. */
const DEEPEST_NAMESPACE = 2;

export interface Collection {
  /** The fields that lead to it, the root field first. */
  namespace: Field[];
  field: Field;
}

interface Schema {
  schema: GraphQLSchema;
  identities: Identities;
  omitted: ReadonlySet<Field>;
}

/** The collections below a root query, where that is a namespace. */
export function collectionsUnder(field: Field, given: Schema, parents: readonly Field[] = []): Collection[] {
  const { schema, identities, omitted } = given;
  const type = getNamedType(field.type);
  if (field.args.length > 0 || isList(field.type) || isRootType(type, schema) || isPage(type, identities)) return [];
  const namespace = [...parents, field];
  return fieldsOf(type)
    .filter((inner) => !omitted.has(inner) && !isDeprecated(inner) && !isInaccessible(inner))
    .flatMap((inner) => {
      if (isCollection(inner, identities)) return [{ namespace, field: inner }];
      // An entity is not a namespace: following entities would never end.
      const isNamespace = namespace.length < DEEPEST_NAMESPACE && !identities.isEntity(getNamedType(inner.type));
      return isNamespace ? collectionsUnder(inner, given, namespace) : [];
    });
}

/** The root field of an operation that selects `inner`. Each entity on the way gives its identity, for the cache. */
export function withinNamespace(
  namespace: readonly Field[],
  inner: SelectedField,
  identities: Identities,
): SelectedField {
  return namespace.reduceRight(
    (selected, field) => ({ field, selections: [...identityFields(getNamedType(field.type), identities), selected] }),
    inner,
  );
}

function isPage(type: GraphQLNamedType, identities: Identities): boolean {
  return isConnection(type) || (!identities.keyOf(type) && Boolean(fieldOf(type, 'items') ?? fieldOf(type, 'nodes')));
}

/** A plain list of value objects is part of the namespace's own result. */
function isCollection(field: Field, identities: Identities): boolean {
  const type = getNamedType(field.type);
  if (!isCompositeType(type)) return false;
  if (isPagedCollection(field) || (field.args.length > 0 && isPage(type, identities))) return true;
  return isList(field.type) && (field.args.length > 0 || identities.isEntity(type));
}
