// Questions about a schema's types. Every list is sorted, so that the order of the input never shows.
import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isInterfaceType,
  isListType,
  isObjectType,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';
import { sortedBy } from '../../../base/order.js';
import type { Documented } from '../../../model/shape.js';

export type Field = GraphQLField<unknown, unknown>;

export function byName<T extends { name: string }>(items: Iterable<T>): T[] {
  return sortedBy(items, ({ name }) => name);
}

/** Planning asks for a type's fields once for every path that leads to it. */
const sortedFields = new WeakMap<GraphQLNamedType, readonly Field[]>();

export function fieldsOf(type: GraphQLNamedType): readonly Field[] {
  if (!isObjectType(type) && !isInterfaceType(type)) return [];
  const fields = sortedFields.get(type) ?? byName(Object.values(type.getFields()));
  sortedFields.set(type, fields);
  return fields;
}

export function fieldOf(type: GraphQLNamedType, name: string): Field | undefined {
  return isObjectType(type) || isInterfaceType(type) ? type.getFields()[name] : undefined;
}

export function possibleTypesOf(type: GraphQLCompositeType, schema: GraphQLSchema): GraphQLObjectType[] {
  return isAbstractType(type) ? byName(schema.getPossibleTypes(type)) : [type];
}

export function isRootType(type: GraphQLNamedType, schema: GraphQLSchema): boolean {
  return type === schema.getQueryType() || type === schema.getMutationType() || type === schema.getSubscriptionType();
}

export function isList(type: GraphQLType): boolean {
  return isListType(getNullableType(type));
}

/** Whether a type is a page of something: a Relay connection, or a list beside its `pageInfo`. */
export function isConnection(type: GraphQLNamedType): boolean {
  const edges = fieldOf(type, 'edges');
  return Boolean(fieldOf(type, 'pageInfo') ?? (edges && fieldOf(getNamedType(edges.type), 'node')));
}

/** A name without case and underscores, so that `order_id` and `orderId` compare equal. */
export function plainName(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

export function isDeprecated({ deprecationReason }: Field): boolean {
  return typeof deprecationReason === 'string';
}

/** The key of a selected field in the response. */
export function responseKeyOf({ alias, name }: FieldNode): string {
  return (alias ?? name).value;
}

export function docsOf(element: { description?: string | null; deprecationReason?: string | null }): Documented {
  const { description, deprecationReason } = element;
  return {
    ...(description ? { description } : {}),
    ...(typeof deprecationReason === 'string' ? { deprecated: deprecationReason || true } : {}),
  };
}
