import {
  buildASTSchema,
  GraphQLError,
  isExecutableDefinitionNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  print,
  UniqueArgumentDefinitionNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueOperationTypesRule,
  UniqueTypeNamesRule,
  visit,
  type ASTNode,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLSchema,
  type NameNode,
  type TypeDefinitionNode,
  type TypeExtensionNode,
} from 'graphql';
import { validateSDL } from 'graphql/validation/validate.js';
import { InputError, type Place } from '../../../base/diagnostic.js';
import { parseDefinitions } from '../parse.js';
import { diagnosticOf } from '../place.js';

/** No rule about directives: servers and gateways bring their own, which their schemas use without declaring them. */
const RULES = [
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  UniqueArgumentDefinitionNamesRule,
  UniqueEnumValueNamesRule,
  UniqueFieldDefinitionNamesRule,
  UniqueOperationTypesRule,
  UniqueTypeNamesRule,
];

const MEMBER_LISTS = ['fields', 'values', 'types', 'interfaces'] as const;

type TypePart = TypeDefinitionNode | TypeExtensionNode;
type Member = ASTNode & { name: NameNode };
type MemberLists = Partial<Record<(typeof MEMBER_LISTS)[number], readonly Member[]>>;

export function schemaFromSdl(files: readonly { file: string; text: string }[], place: Place): GraphQLSchema {
  const definitions = files
    .flatMap(({ file, text }) => parseDefinitions(text, file))
    .filter((definition) => !isExecutableDefinitionNode(definition));
  if (definitions.length === 0) {
    throw new InputError({ ...place, line: 1, cause: 'The schema defines no types.', remedy: 'Name the SDL file.' });
  }

  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions: joinTypeParts(definitions) };
  const schemaError = (errors: readonly GraphQLError[]): InputError =>
    new InputError(...errors.map((error) => diagnosticOf(error, place, 'Fix the schema, or add the file it lacks.')));
  const errors = validateSDL(document, undefined, RULES);
  if (errors.length > 0) throw schemaError(errors);
  try {
    return buildASTSchema(document, { assumeValidSDL: true });
  } catch (error) {
    throw error instanceof GraphQLError ? schemaError([error]) : error;
  }
}

/** A subgraph extends types that it never defines, and a schema in many files often defines `Query` in each. */
function joinTypeParts(definitions: readonly DefinitionNode[]): DefinitionNode[] {
  const others: DefinitionNode[] = [];
  const partsByType = new Map<string, [TypePart, ...TypePart[]]>();
  for (const definition of definitions) {
    if (!isTypeDefinitionNode(definition) && !isTypeExtensionNode(definition)) {
      others.push(definition);
      continue;
    }
    const key = `${definitionKind(definition)} ${definition.name.value}`;
    const parts = partsByType.get(key);
    if (parts) parts.push(definition);
    else partsByType.set(key, [definition]);
  }
  return [...others, ...[...partsByType.values()].map(joinedType)];
}

function definitionKind(part: TypePart): string {
  return part.kind.replace('Extension', 'Definition');
}

function membersOf(part: TypePart & MemberLists, list: keyof MemberLists): readonly Member[] {
  return part[list] ?? [];
}

function joinedType(parts: [TypePart, ...TypePart[]]): TypeDefinitionNode {
  const described = parts.find((part) => 'description' in part && part.description) ?? parts[0];
  const members = MEMBER_LISTS.map((list) => {
    const all = parts.flatMap((part) => membersOf(part, list));
    return [list, withoutRedeclarations(all)];
  });
  const directives = parts.flatMap((part) => part.directives ?? []);
  return { ...described, ...Object.fromEntries(members), directives, kind: definitionKind(described) };
}

/** Drops a member that is declared twice alike. Two that differ stay, for validation to report. */
function withoutRedeclarations(members: readonly Member[]): Member[] {
  const firstByName = new Map<string, Member>();
  return members.filter((member) => {
    const first = firstByName.get(member.name.value);
    if (!first) firstByName.set(member.name.value, member);
    return !first || signatureOf(first) !== signatureOf(member);
  });
}

function signatureOf(member: Member): string {
  return print(visit(member, { enter: (_node, key) => (key === 'description' ? null : undefined) }));
}
