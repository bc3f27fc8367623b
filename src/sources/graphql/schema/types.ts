// Questions about a schema's types. Every list is sorted, so that the order of the input never shows.
import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isInterfaceType,
  isListType,
  isObjectType,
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

export function docsOf(element: { description?: string | null; deprecationReason?: string | null }): Documented {
  const { description, deprecationReason } = element;
  return {
    ...(description ? { description } : {}),
    ...(typeof deprecationReason === 'string' ? { deprecated: deprecationReason || true } : {}),
  };
}
