// The documents that select all that a REST method gives, for the app's data layer.
import type { Files } from '../../emit/context.js';
import { ABSENT_FIELDS, asGraphqlName, memberAlias } from '../../model/conversion/names.js';
import { pascalCase } from '../../model/names.js';
import {
  ambiguousFields,
  type Field,
  namedTypeOf,
  type ObjectType,
  type RootField,
  type TypeRef,
  type UnionType,
} from '../plan/plan.js';
import { fileStemOf } from './names.js';
import { argumentsOf, block, isQuery, typeRefText } from './schema.js';

export interface Document {
  operationName: string;
  /** The operation and each fragment that it needs, by their paths in the folder of documents. */
  files: Files;
}

/** Undefined where the result contains itself, since a document has to end. */
export function documentOf(root: RootField): Document | undefined {
  if (isRecursive(root.result, [], new Set())) return undefined;
  const operationName = operationNameOf(root);
  const fragments: Files = new Map();
  const selections = root.result && selectionsOf(root.result, fragments);
  const text = operationText(root, operationName, selections);
  return { operationName, files: new Map([[`${fileStemOf(operationName)}.graphql`, `${text}\n`], ...fragments]) };
}

export function operationNameOf({ operation }: RootField): string {
  return asGraphqlName(pascalCase(operation.name), 'Operation');
}

/** An operation that passes each argument of a root field on, as a variable of its name. */
export function operationText(root: RootField, operationName: string, selections: string[] | undefined): string {
  const args = argumentsOf(root).map(({ name, type, required }) => ({ name, type: typeRefText(type, required) }));
  if (root.page) args.push({ name: 'after', type: 'String' });
  const list = (items: string[]): string => (items.length > 0 ? `(${items.join(', ')})` : '');
  const field = root.name + list(args.map(({ name }) => `${name}: $${name}`));
  const head = `${isQuery(root) ? 'query' : 'mutation'} ${operationName}${list(args.map(({ name, type }) => `$${name}: ${type}`))}`;
  return block(head, [selections ? block(field, selections) : field]);
}

/** Undefined for a leaf. */
function selectionsOf(ref: TypeRef, fragments: Files): string[] | undefined {
  const type = namedTypeOf(ref);
  if (!type || type.kind === 'enum') return undefined;
  if (type.kind === 'union') return memberSelections(type, fragments);
  if (!type.node) return [spreadOf(type, fragments)];
  const nodes = type.keepsList ? [] : [fieldSelection('nodes', type.node, fragments)];
  return [...nodes, ...fieldSelections(type, fragments), block('pageInfo', ['hasNextPage', 'endCursor'])];
}

function spreadOf(type: ObjectType, fragments: Files): string {
  const name = `${type.name}Fields`;
  const path = `fragments/${fileStemOf(type.name)}.graphql`;
  if (!fragments.has(path))
    fragments.set(path, `${block(`fragment ${name} on ${type.name}`, fieldSelections(type, fragments))}\n`);
  return `...${name}`;
}

function memberSelections({ members }: UnionType, fragments: Files): string[] {
  const types = [...new Set(members.map(({ type }) => type))];
  const typeText = ({ type, required }: Field): string => typeRefText(type, required);
  const namesakes = Map.groupBy(
    types.flatMap(({ fields }) => fields),
    ({ name }) => name,
  );
  const conflicts = (field: Field): boolean => new Set(namesakes.get(field.name)?.map(typeText)).size > 1;
  return types.map((type) =>
    type.fields.some(conflicts)
      ? block(`... on ${type.name}`, fieldSelections(type, fragments, conflicts))
      : spreadOf(type, fragments),
  );
}

function fieldSelections(type: ObjectType, fragments: Files, needsAlias?: (field: Field) => boolean): string[] {
  const fields = type.fields.map((field) => {
    const alias = needsAlias?.(field) ? `${memberAlias(field.name, type.name)}: ` : '';
    return fieldSelection(alias + field.name, field.type, fragments);
  });
  return ambiguousFields(type).length > 0 ? [...fields, ABSENT_FIELDS] : fields;
}

function fieldSelection(name: string, ref: TypeRef, fragments: Files): string {
  const selections = selectionsOf(ref, fragments);
  return selections ? block(name, selections) : name;
}

function isRecursive(ref: TypeRef | undefined, around: readonly object[], finite: Set<object>): boolean {
  const type = namedTypeOf(ref);
  if (!type || type.kind === 'enum' || finite.has(type)) return false;
  if (around.includes(type)) return true;
  const parts: (TypeRef | undefined)[] =
    type.kind === 'union'
      ? type.members.map((member) => ({ kind: 'named', type: member.type, nullable: false }))
      : [type.node, ...type.fields.map((field) => field.type)];
  if (parts.some((part) => isRecursive(part, [...around, type], finite))) return true;
  finite.add(type);
  return false;
}
