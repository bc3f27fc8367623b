import {
  getNamedType,
  isInputObjectType,
  isObjectType,
  isRequiredArgument,
  type GraphQLArgument,
  type GraphQLNamedType,
} from 'graphql';
import { isInaccessible } from '../schema/federation.js';
import { type Field, fieldOf, fieldsOf, isConnection, isDeprecated, isList } from '../schema/types.js';

const SIZE_ARGUMENT = /^(first|last|limit|take|top|count|size|max(_?results)?|page_?size|per_?page)$/i;
const POSITION_ARGUMENT = /^(after|before|cursor|offset|skip|page|paging|pagination|(next|page)_?token)$/i;

/** Whether a field can be selected without arguments. A paged one needs a default page size, or servers refuse it. */
export function isSelectable(field: Field): boolean {
  return isQueryable(field) && (!isPaged(field) || field.args.some(hasDefaultPageSize));
}

/** The same, without regard to paging. */
export function isQueryable(field: Field): boolean {
  return !isDeprecated(field) && !isInaccessible(field) && !field.args.some(isRequiredArgument);
}

/** GraphQL cannot deprecate a type, so a schema deprecates every field that no interface makes it keep. */
export function isDeprecatedType(type: GraphQLNamedType): boolean {
  const interfaces = isObjectType(type) ? type.getInterfaces() : [];
  const own = fieldsOf(type).filter(({ name }) => !interfaces.some((each) => fieldOf(each, name)));
  return own.length > 0 && own.every(isDeprecated);
}

export function isPaged(field: Field): boolean {
  return isConnection(getNamedType(field.type)) || (containsList(field) && field.args.some(isPagingArgument));
}

/** Also knows a list whose paging arguments are in an input object, as Vendure's `options: { take, skip }` do. */
export function isPagedCollection(field: Field): boolean {
  return isPaged(field) || (containsList(field) && takesPaging(field));
}

export function takesPaging({ args }: Field): boolean {
  const inputs = args.map(({ type }) => getNamedType(type)).filter(isInputObjectType);
  return [...args, ...inputs.flatMap((input) => Object.values(input.getFields()))].some(isPagingArgument);
}

function isPagingArgument({ name }: { name: string }): boolean {
  return SIZE_ARGUMENT.test(name) || POSITION_ARGUMENT.test(name);
}

function containsList({ type }: Field): boolean {
  return isList(type) || fieldsOf(getNamedType(type)).some((inner) => isList(inner.type));
}

function hasDefaultPageSize({ name, defaultValue }: GraphQLArgument): boolean {
  return SIZE_ARGUMENT.test(name) && typeof defaultValue === 'number' && defaultValue > 0;
}

/** Whether a mutation's result only groups further mutations, each of which would run if it were selected. */
export function isMutationNamespace(type: GraphQLNamedType): boolean {
  if (!isObjectType(type) || fieldOf(type, 'id')) return false;
  if (/(Mutations|Ops|Operations|Commands)$/.test(type.name)) return true;
  // Graphene names a plain payload after its mutation.
  return type.name.endsWith('Mutation') && fieldsOf(type).some(({ args }) => args.length > 0);
}
