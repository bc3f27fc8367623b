// The BFF's schema, as text to append to what is there.
import { indent } from '../../emit/code/layout.js';
import { operationLabel } from '../../emit/repositories/method-docs.js';
import { ABSENT_FIELDS } from '../../model/conversion/names.js';
import type { Documented } from '../../model/shape.js';
import {
  ambiguousFields,
  type BffPlan,
  type Field,
  type Join,
  type NamedType,
  type ObjectType,
  type RootField,
  type TypeRef,
} from '../plan/plan.js';
import { edgeNameOf } from '../plan/types.js';

/** Every BFF has them, so that their resolvers and mappings are written once. */
const SCALARS = `"An RFC 3339 date and time, as the back end wrote it."
scalar DateTime

"An integer that may exceed the 32 bits of Int."
scalar SafeInt

"An integer of any size, as a string of digits."
scalar BigInt

"A value that GraphQL has no type for."
scalar JSON`;

const PAGE_INFO = `type PageInfo {
  hasNextPage: Boolean!
  hasPreviousPage: Boolean!
  startCursor: String
  endCursor: String
}`;

/** The definitions that a schema with these types lacks. */
export function schemaAdditions({ roots, joins, types }: BffPlan, existing: ReadonlySet<string>): string[] {
  const rootType = (name: string, fields: RootField[]): string[] =>
    fields.length > 0 ? [block(`${existing.has(name) ? 'extend ' : ''}type ${name}`, fields.map(rootFieldText))] : [];
  const reads = roots.filter(isQuery);
  const writes = roots.filter((root) => !isQuery(root));
  const needsQuery = reads.length === 0 && !existing.has('Query');
  const added = types.filter(({ name }) => !existing.has(name));
  return [
    ...(needsQuery
      ? [block('type Query', ['"A schema must have a query. This one gives null."\nnothing: Boolean'])]
      : []),
    ...rootType('Query', reads),
    ...rootType('Mutation', writes),
    ...added.map((type) => description(type) + typeText(type, joins)),
    ...(roots.some(({ page }) => page) && !existing.has('PageInfo') ? [PAGE_INFO] : []),
    ...(existing.size === 0 ? [SCALARS] : []),
  ];
}

export function isQuery({ operation }: RootField): boolean {
  return operation.kind === 'read';
}

export function typeRefText(ref: TypeRef, required = true): string {
  const name = ref.kind === 'list' ? `[${typeRefText(ref.item)}]` : ref.kind === 'named' ? ref.type.name : ref.name;
  return required && !ref.nullable ? `${name}!` : name;
}

/** The arguments of a root field. A connection's size is optional, since `first` can give it. */
export function argumentsOf({ args, page }: RootField): Field[] {
  return args.map((field) => (field === page?.size ? { ...field, required: false } : field));
}

export function block(head: string, lines: string[]): string {
  return `${head} {\n${indent(lines.join('\n'))}\n}`;
}

function rootFieldText(root: RootField): string {
  const { name, operation, result, page } = root;
  const paging = page ? ['first: Int', 'after: String'] : [];
  const args = [...paging, ...argumentsOf(root).map(inputFieldText)];
  const list = args.some((each) => each.includes('\n')) ? `(\n${indent(args.join('\n'))}\n)` : `(${args.join(', ')})`;
  const summary = [
    operation.description?.split('\n\n', 1)[0],
    `\`${operationLabel(operation)}\``,
    page && `(at most ${page.maxSize} a page)`,
  ]
    .filter(Boolean)
    .join(' ');
  const type = result ? typeRefText(result) : 'Boolean!';
  return `${description({ description: summary })}${name}${args.length > 0 ? list : ''}: ${type}${deprecation(operation)}`;
}

function typeText(type: NamedType, joins: Join[]): string {
  if (type.kind === 'enum') return block(`enum ${type.name}`, [...type.names.values()]);
  if (type.kind === 'union')
    return `union ${type.name} = ${[...new Set(type.members.map((member) => member.type.name))].join(' | ')}`;
  if (type.kind === 'input') return block(`input ${type.name}`, type.fields.map(inputFieldText));
  const ownJoins = joins.filter(({ owner }) => owner === type);
  return objectTypeText(type, ownJoins);
}

function objectTypeText(type: ObjectType, joins: Join[]): string {
  const fields = [...type.fields.map(outputFieldText), ...joins.map(joinText)];
  if (ambiguousFields(type).length > 0)
    fields.push(`"The fields that are null because the back end left them out."\n${ABSENT_FIELDS}: [String!]!`);
  if (!type.node) return block(`type ${type.name}`, fields);
  const [edge, node] = [edgeNameOf(type.name), typeRefText(type.node)];
  return [
    block(`type ${type.name}`, [`nodes: [${node}]!`, `edges: [${edge}!]!`, 'pageInfo: PageInfo!', ...fields]),
    block(`type ${edge}`, ['cursor: String!', `node: ${node}`]),
  ].join('\n\n');
}

/** It is nullable, so that one entity that fails to load does not make the whole list null. */
function joinText({ name, operation, args, result }: Join): string {
  const type = typeRefText(result, false);
  const isList = args.some(({ field }) => field.type.kind === 'list');
  return `${description({ description: `\`${operationLabel(operation)}\`` })}${name}: ${isList ? `[${type}]` : type}`;
}

/** A deprecated input would be hidden from introspection, and may not be required. */
function inputFieldText(field: Field): string {
  return `${description(field)}${field.name}: ${typeRefText(field.type, field.required)}`;
}

function outputFieldText(field: Field): string {
  return inputFieldText(field) + deprecation(field);
}

/** JSON's strings are GraphQL's too, so no text can end one. */
function quoted(text: string): string {
  return JSON.stringify(
    text
      .replace(/\s+/g, ' ')
      .replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '')
      .trim(),
  );
}

function description({ description: text }: Documented): string {
  return text?.trim() ? `${quoted(text)}\n` : '';
}

function deprecation({ deprecated }: Documented): string {
  if (deprecated === undefined) return '';
  return deprecated === true ? ' @deprecated' : ` @deprecated(reason: ${quoted(deprecated)})`;
}
