import {
  getNamedType,
  isAbstractType,
  isInputObjectType,
  isIntrospectionType,
  isLeafType,
  isObjectType,
  OperationTypeNode,
  type GraphQLObjectType,
  type GraphQLSchema,
  type GraphQLType,
} from 'graphql';
import type { PaginationConfig } from '../../config/config.js';
import type { Conventions } from '../../config/conventions.js';
import type { CachePolicies, ListPolicy } from '../../model/model.js';
import { pascalCase } from '../../model/names.js';
import { guessPagination } from '../../model/pagination/guess.js';
import type { Shape } from '../../model/shape.js';
import { objectOf } from '../../model/shapes.js';
import { withListsAndNulls } from './contracts/shapes.js';
import { scalarShape } from './scalars.js';
import type { Identities } from './schema/identity.js';
import { byName, fieldOf, fieldsOf, isList, isRootType, possibleTypesOf, type Field } from './schema/types.js';

export interface CachePolicyInput {
  schema: GraphQLSchema;
  identities: Identities;
  /** The fields that are selected, by type. Absent where the cache is to know the whole schema. */
  selected?: ReadonlyMap<GraphQLObjectType, ReadonlySet<Field>>;
  /** The pagination of the derived operations, in which the user's corrections count. */
  paginations: ReadonlyMap<Field, PaginationConfig | undefined>;
  conventions: Conventions;
}

export function cachePoliciesOf({
  schema,
  identities,
  selected,
  paginations,
  conventions,
}: CachePolicyInput): CachePolicies {
  const policies: CachePolicies = {
    roots: renamedRoots(schema),
    possibleTypes: new Map(),
    keyFields: new Map(),
    embedded: [],
    wholeLists: new Map(),
    lists: new Map(),
  };
  const isRelevant = (type: GraphQLObjectType): boolean => selected?.has(type) ?? !isIntrospectionType(type);
  for (const type of byName(Object.values(schema.getTypeMap()))) {
    if (isAbstractType(type)) {
      const members = possibleTypesOf(type, schema).filter(isRelevant);
      if (members.length > 0)
        policies.possibleTypes.set(
          type.name,
          members.map(({ name }) => name),
        );
    }
    if (!isObjectType(type) || !isRelevant(type)) continue;
    const isQuery = type === schema.getQueryType();
    if (isRootType(type, schema) && !isQuery) continue;

    const key = identities.keyOf(type)?.map((path) => path.join('.'));
    if (key && key.join() !== 'id') policies.keyFields.set(type.name, key);
    if (!key && !isQuery) policies.embedded.push(type.name);
    const wholeLists: string[] = [];
    for (const field of byName(selected?.get(type) ?? fieldsOf(type))) {
      const pagination = paginations.has(field) ? paginations.get(field) : paginationOf(field, conventions);
      const policy = listPolicyOf(field, pagination);
      if (policy) policies.lists.set(`${type.name}.${field.name}`, policy);
      else if (isList(field.type) && !isLeafType(getNamedType(field.type))) wholeLists.push(field.name);
    }
    if (wholeLists.length > 0) policies.wholeLists.set(type.name, wholeLists);
  }
  return policies;
}

function renamedRoots(schema: GraphQLSchema): Map<string, string> {
  const roots = Object.values(OperationTypeNode).flatMap((operationType) => {
    const name = schema.getRootType(operationType)?.name;
    return name && name !== pascalCase(operationType) ? [[operationType, name] as const] : [];
  });
  return new Map(roots);
}

function listPolicyOf(field: Field, pagination: PaginationConfig | undefined): ListPolicy | undefined {
  if (!pagination || pagination.style === 'link') return undefined;
  const { style, items, argument, sizeArgument, hasMore } = pagination;
  if (style === 'relay' && pagination.connection === '' && argument === 'after') return { style };

  const common = {
    lists: [items],
    argument,
    sizeArgument,
    defaultSize: defaultPageSizeOf(field, sizeArgument),
    hasMore,
  };
  switch (style) {
    case 'relay': {
      const inside = (path: string): string => [pagination.connection, path].filter(Boolean).join('.');
      const lists = [inside('edges'), inside('nodes')];
      return { style: 'cursor', ...common, lists, nextCursor: inside('pageInfo.endCursor') };
    }
    case 'cursor':
      return { style, ...common, nextCursor: pagination.nextCursor };
    case 'item-cursor':
      return { style, ...common, itemCursor: pagination.itemCursor };
    case 'page':
      return { style, ...common, firstPage: pagination.firstPage === 'probe' ? undefined : pagination.firstPage };
    case 'offset':
      return { style, ...common };
  }
}

/** For a field that no derived operation stands for. */
function paginationOf(field: Field, conventions: Conventions): PaginationConfig | undefined {
  const named = getNamedType(field.type);
  if (field.args.length === 0 || (isLeafType(named) && !isList(field.type))) return undefined;
  // An entity's own lists are paged by their own arguments.
  if (!isList(field.type) && fieldOf(named, 'id')) return undefined;
  // Most are plain connections, which need no guessing.
  if (isRelayField(field)) return { style: 'relay', argument: 'after', connection: '', items: 'edges' };
  const { name } = field;
  const args = outlineOfFields(field.args, 1);
  const result = outlineOf(field.type, 2);
  return guessPagination(
    { name, id: name, kind: 'read', protocol: 'graphql', args, result, definitions: new Map() },
    conventions,
  );
}

function isRelayField({ type, args }: Field): boolean {
  const named = getNamedType(type);
  return args.some(({ name }) => name === 'after') && Boolean(fieldOf(named, 'pageInfo') && fieldOf(named, 'edges'));
}

/** Enough of a type's shape to detect pagination by. */
function outlineOf(type: GraphQLType, levels: number): Shape {
  return withListsAndNulls(type, (named) => {
    if (isLeafType(named)) return scalarShape(named.name, new Map(), 'response');
    if (levels === 0) return objectOf([]);
    return outlineOfFields(isInputObjectType(named) ? Object.values(named.getFields()) : fieldsOf(named), levels - 1);
  });
}

function outlineOfFields(
  fields: readonly { name: string; type: GraphQLType; defaultValue?: unknown }[],
  levels: number,
): Shape {
  return objectOf(
    fields.map(({ name, type, defaultValue }) => {
      const shape = {
        ...outlineOf(type, levels),
        default: typeof defaultValue === 'number' ? defaultValue : undefined,
      };
      return { name, shape, required: false };
    }),
  );
}

function defaultPageSizeOf(field: Field, path = ''): number | undefined {
  const [name, inner] = path.split('.');
  const argument = field.args.find((candidate) => candidate.name === name);
  const holder = argument && getNamedType(argument.type);
  const size = inner && isInputObjectType(holder) ? holder.getFields()[inner] : argument;
  return typeof size?.defaultValue === 'number' ? size.defaultValue : undefined;
}
