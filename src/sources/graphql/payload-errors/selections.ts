// A mutation has to select its errors, or a failure would pass for a success.
import {
  getNamedType,
  isCompositeType,
  isLeafType,
  isObjectType,
  isRequiredArgument,
  Kind,
  parse,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
} from 'graphql';
import type { PayloadErrors } from '../../../model/operation.js';
import { camelCase, pascalCase } from '../../../model/names.js';
import { type Field, fieldOf, fieldsOf, possibleTypesOf, responseKeyOf } from '../schema/types.js';
import { type PayloadErrorPatterns, resultTypesOf } from './patterns.js';

/** The fields of an error that the runtime reads. */
const ERROR_FIELDS = ['message', 'code', 'errorCode', 'field', 'path'];

/** Where each root field of a mutation reports payload errors, by its key in `data`. */
export function payloadErrorsOf(
  operation: OperationDefinitionNode,
  patterns: PayloadErrorPatterns,
  schema: GraphQLSchema,
): PayloadErrors {
  const entries = mutationFieldsOf(operation, schema).flatMap(([node, field]) => {
    const { members, payloads } = errorSourcesOf(field, patterns, schema);
    const fields = [...new Set(payloads.flatMap(([, errors]) => errors.map(({ name }) => name)))];
    const types = members.map(({ name }) => name);
    return fields.length + types.length > 0 ? [[responseKeyOf(node), { fields, types }] as const] : [];
  });
  return Object.fromEntries(entries);
}

/**
 * The mutation, with the error fields that it does not select yet.
 * @param isSelected Whether it already selects a path below a root field, for a member of that field's type.
 */
export function withErrorsSelected(
  operation: OperationDefinitionNode,
  patterns: PayloadErrorPatterns,
  schema: GraphQLSchema,
  isSelected: (rootKey: string, member: GraphQLObjectType, path: readonly string[]) => boolean,
): OperationDefinitionNode {
  const changed = new Map<SelectionNode, FieldNode>();
  for (const [node, field] of mutationFieldsOf(operation, schema)) {
    const key = responseKeyOf(node);
    const { members, payloads } = errorSourcesOf(field, patterns, schema);
    const all = resultTypesOf(field, schema);
    const within = (member: GraphQLObjectType, parts: readonly string[]): string[] => {
      if (parts.length === 0) return [];
      return isObjectType(getNamedType(field.type)) ? [...parts] : [`... on ${member.name} { ${parts.join(' ')} }`];
    };
    const missing = [
      ...members.flatMap((member) =>
        within(
          member,
          missingLeavesOf(member, all, (name) => isSelected(key, member, [name])),
        ),
      ),
      ...payloads.flatMap(([payload, errors]) =>
        within(
          payload,
          errors.flatMap((each) => missingSelectionOf(each, schema, (path) => isSelected(key, payload, path))),
        ),
      ),
    ];
    const [first] = members;
    if (first && !isSelected(key, first, ['__typename'])) missing.unshift('__typename');
    if (missing.length === 0 || !node.selectionSet) continue;
    const selections = [...node.selectionSet.selections, ...parseSelections(missing)];
    changed.set(node, { ...node, selectionSet: { ...node.selectionSet, selections } });
  }
  if (changed.size === 0) return operation;
  const selections = operation.selectionSet.selections.map((node) => changed.get(node) ?? node);
  return { ...operation, selectionSet: { ...operation.selectionSet, selections } };
}

function errorSourcesOf(
  mutation: Field,
  patterns: PayloadErrorPatterns,
  schema: GraphQLSchema,
): { members: GraphQLObjectType[]; payloads: [GraphQLObjectType, Field[]][] } {
  const members = patterns.membersOf(mutation);
  const payloads = resultTypesOf(mutation, schema).filter((type) => !members.includes(type));
  return { members, payloads: payloads.map((payload) => [payload, patterns.fieldsOf(payload)]) };
}

function mutationFieldsOf(
  { operation, selectionSet }: OperationDefinitionNode,
  schema: GraphQLSchema,
): [FieldNode, Field][] {
  const root = operation === 'mutation' ? schema.getMutationType() : undefined;
  return selectionSet.selections.flatMap((node): [FieldNode, Field][] => {
    if (!root || node.kind !== Kind.FIELD) return [];
    const field = fieldOf(root, node.name.value);
    return field ? [[node, field]] : [];
  });
}

function missingSelectionOf(field: Field, schema: GraphQLSchema, isSelected: (path: string[]) => boolean): string[] {
  const type = getNamedType(field.type);
  if (!isCompositeType(type)) return isSelected([field.name]) ? [] : [field.name];
  const parts = missingSubfieldsOf(type, schema, (name) => isSelected([field.name, name]));
  if (parts.length === 0 && isSelected([field.name])) return [];
  return [`${field.name} { ${parts.join(' ') || '__typename'} }`];
}

function missingSubfieldsOf(
  type: GraphQLCompositeType,
  schema: GraphQLSchema,
  isSelected: (name: string) => boolean,
): string[] {
  if (fieldsOf(type).length > 0) return missingLeavesOf(type, [], isSelected);
  const members = possibleTypesOf(type, schema);
  return members.flatMap((member) => {
    const parts = missingLeavesOf(member, members, isSelected);
    return parts.length > 0 ? `... on ${member.name} { ${parts.join(' ')} }` : [];
  });
}

/** Members of a union may not give one key different types, so such a field gets an alias that ends in its name. */
function missingLeavesOf(
  type: GraphQLCompositeType,
  members: readonly GraphQLObjectType[],
  isSelected: (name: string) => boolean,
): string[] {
  return ERROR_FIELDS.flatMap((name) => {
    const field = fieldOf(type, name);
    if (!field || !isLeafType(getNamedType(field.type)) || field.args.some(isRequiredArgument) || isSelected(name))
      return [];
    const differs = members.some((member) => String((fieldOf(member, name) ?? field).type) !== String(field.type));
    return differs ? `${camelCase(type.name)}${pascalCase(name)}: ${name}` : name;
  });
}

function parseSelections(texts: readonly string[]): readonly SelectionNode[] {
  const [parsed] = parse(`{ ${texts.join(' ')} }`, { noLocation: true }).definitions;
  return parsed?.kind === Kind.OPERATION_DEFINITION ? parsed.selectionSet.selections : [];
}
