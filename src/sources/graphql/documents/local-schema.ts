// What documents add to the server's schema: the `@client` fields that they declare, and the directives that they use.
import {
  extendSchema,
  getNamedType,
  isExecutableDefinitionNode,
  isTypeDefinitionNode,
  Kind,
  parse,
  specifiedScalarTypes,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type ASTNode,
  type DefinitionNode,
  type ExecutableDefinitionNode,
  type FieldDefinitionNode,
  type GraphQLSchema,
  type SelectionNode,
  type TypeDefinitionNode,
} from 'graphql';
import { InputError } from '../../../base/diagnostic.js';
import { placeOf } from '../place.js';
import type { LoadedSchema } from '../schema/load.js';
import { fieldOf, type Field } from '../schema/types.js';
import { isClientOnly, usesDirective } from './apollo-directives.js';

const DIRECTIVES = {
  client: 'directive @client(always: Boolean) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT',
  defer: 'directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT',
};

/**
 * The schema that documents are checked and typed against. The fields that only the app has are marked, so that no
 * derived operation selects them.
 * @param definitions All that the documents hold. A wide glob finds other schemas too, so only what is used counts.
 */
export function withLocalSchema(loaded: LoadedSchema, definitions: readonly DefinitionNode[]): GraphQLSchema {
  const executable = definitions.filter(isExecutableDefinitionNode);
  const used = Object.entries(DIRECTIVES).filter(([name]) => usesDirective(executable, name));
  const directives = used
    .filter(([name]) => !loaded.schema.getDirective(name))
    .flatMap(([, text]) => parse(text).definitions);
  if (!used.some(([name]) => name === 'client')) return extended(loaded.schema, directives);

  const fields = declaredFields(loaded.schema, definitions, clientFieldNames(executable));
  const extensions = fields.map(({ extension, field }) => ({ ...extension, interfaces: [], fields: [field] }));
  const schema = extended(loaded.schema, [
    ...directives,
    ...extensions,
    ...typesNeeded(loaded, extensions, definitions),
  ]);
  const declared = new Set(fields.map(({ field }) => field));
  for (const [field, sentAt] of selectedFields(schema, executable)) {
    if (!sentAt) field.extensions = { ...field.extensions, isLocal: true };
    else if (field.astNode && declared.has(field.astNode)) {
      const cause = `"${field.name}" is declared in a document, so the server does not know it.`;
      throw new InputError({ ...placeOf(sentAt, loaded.place), cause, remedy: 'Mark it with @client.' });
    }
  }
  return schema;
}

function extended(schema: GraphQLSchema, definitions: readonly DefinitionNode[]): GraphQLSchema {
  if (definitions.length === 0) return schema;
  return extendSchema(schema, { kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
}

/** The names of the fields that are marked `@client`, or are within a selection that is. */
function clientFieldNames(definitions: readonly ExecutableDefinitionNode[]): Set<string> {
  const names = new Set<string>();
  for (const definition of definitions) {
    visit(definition, {
      Field(node, _key, _parent, _path, ancestors) {
        if (isLocalUse(node, ancestors)) names.add(node.name.value);
      },
    });
  }
  return names;
}

type Extension = Extract<DefinitionNode, { kind: Kind.OBJECT_TYPE_EXTENSION | Kind.INTERFACE_TYPE_EXTENSION }>;

/** The wanted fields that `extend type` adds to the server's types, each once. */
function declaredFields(
  schema: GraphQLSchema,
  definitions: readonly DefinitionNode[],
  wanted: ReadonlySet<string>,
): { extension: Extension; field: FieldDefinitionNode }[] {
  const found = new Map<string, { extension: Extension; field: FieldDefinitionNode }>();
  for (const extension of definitions) {
    if (extension.kind !== Kind.OBJECT_TYPE_EXTENSION && extension.kind !== Kind.INTERFACE_TYPE_EXTENSION) continue;
    const type = schema.getType(extension.name.value);
    for (const field of extension.fields ?? []) {
      const name = field.name.value;
      if (type && wanted.has(name) && !fieldOf(type, name)) found.set(`${type.name}.${name}`, { extension, field });
    }
  }
  return [...found.values()];
}

/** The documents' own types that the extensions lead to. */
function typesNeeded(
  { schema, place }: LoadedSchema,
  extensions: readonly DefinitionNode[],
  definitions: readonly DefinitionNode[],
): TypeDefinitionNode[] {
  const byName = new Map(definitions.filter(isTypeDefinitionNode).map((type) => [type.name.value, type]));
  const needed = new Set(extensions);
  for (const definition of needed) {
    visit(definition, {
      NamedType(node) {
        const name = node.name.value;
        if (schema.getType(name) || specifiedScalarTypes.some((scalar) => scalar.name === name)) return;
        const type = byName.get(name);
        const cause = `The type ${name} of a local field is not defined.`;
        if (!type)
          throw new InputError({ ...placeOf(node, place), cause, remedy: 'Define it in one of the documents.' });
        needed.add(type);
      },
    });
  }
  return [...needed].filter(isTypeDefinitionNode);
}

/** Each selected field of the server's types, with a place where it is asked of the server, if there is one. */
function selectedFields(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
): Map<Field, ASTNode | undefined> {
  const fields = new Map<Field, ASTNode | undefined>();
  const typeInfo = new TypeInfo(schema);
  const localFragments = new Set<string>();
  const document = { kind: Kind.DOCUMENT, definitions } as const;
  visit(document, {
    FragmentSpread(node, _key, _parent, _path, ancestors) {
      if (isLocalUse(node, ancestors)) localFragments.add(node.name.value);
    },
  });
  const visitor = visitWithTypeInfo(typeInfo, {
    FragmentDefinition: ({ name }) => (localFragments.has(name.value) ? false : undefined),
    Field(node, _key, _parent, _path, ancestors) {
      const parent = getNamedType(typeInfo.getParentType());
      const field = parent && fieldOf(parent, node.name.value);
      if (field) fields.set(field, fields.get(field) ?? (isLocalUse(node, ancestors) ? undefined : node));
      // What is below a local field may be an entity of the server's, whose fields are not local for that.
      return isClientOnly(node) ? false : undefined;
    },
  });
  visit(document, visitor);
  return fields;
}

function isLocalUse(node: SelectionNode, ancestors: readonly (ASTNode | readonly ASTNode[])[]): boolean {
  return isClientOnly(node) || ancestors.some((each) => 'selectionSet' in each && isClientOnly(each));
}
