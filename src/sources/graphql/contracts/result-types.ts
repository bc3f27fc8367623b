import { TypeScriptDocumentsVisitor } from '@graphql-codegen/typescript-operations';
import {
  Kind,
  type ASTNode,
  type DirectiveNode,
  type DocumentNode,
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type NamedTypeNode,
  type NameNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import type { ResultField, Selection } from './selection.js';

export interface ResultTypeOptions {
  schema: GraphQLSchema;
  /** By the name in the schema. */
  enumTypeName(name: string): string;
  /** The type of each custom scalar. */
  scalars: Record<string, string>;
  /** By the name in the documents: the name of its type, and any object type that it applies to. */
  fragments: ReadonlyMap<string, { typeName: string; appliesTo: GraphQLObjectType | undefined }>;
}

/**
 * Types selections with graphql-codegen. It is given each one already merged, one member at a time and with conditions
 * only on fields, since on the documents as written it loses some conditional fields and makes certain ones optional.
 */
export function resultTyper(options: ResultTypeOptions): (type: GraphQLCompositeType, selection: Selection) => string {
  const { schema, scalars, fragments } = options;

  class Typer extends TypeScriptDocumentsVisitor {
    /** Only a fragment's name comes with a suffix. */
    override convertName(node: ASTNode | string, { suffix }: { suffix?: string } = {}): string {
      const name = String(node);
      return suffix === undefined ? options.enumTypeName(name) : (fragments.get(name)?.typeName ?? name);
    }

    typeOf(type: GraphQLCompositeType, selection: Selection): string {
      const converter = this._selectionSetToObject?.createNext(type, selectionSetOf(selection));
      if (!converter) throw new Error('graphql-codegen has no selection set handler.');
      return converter.transformSelectionSet(type.name).mergedTypeString;
    }
  }

  // A spread becomes the name of its fragment's type, once, so a stub on one object type is all that is needed.
  const stubs = [...fragments].flatMap(([name, { appliesTo }]) => {
    if (!appliesTo) return [];
    const stub = { name: nameNode(name), typeCondition: typeNode(appliesTo), selectionSet: setNode([]) };
    return [{ kind: Kind.FRAGMENT_DEFINITION, ...stub } as const];
  });
  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions: stubs };
  const config = {
    scalars,
    inlineFragmentTypes: 'combine',
    mergeFragmentTypes: true,
    printFieldsOnNewLines: true,
  } as const;
  const typer = new Typer(schema, config, document, document, '');
  return (type, selection) => simplified(typer.typeOf(type, selection));
}

/** Joins the `( { fields } & { __typename } )` of graphql-codegen into one object, and indents by depth. */
function simplified(type: string): string {
  const joined = type
    .replace(/\(\s*\{/g, '{')
    .replace(/\s*\}\s*& \{(\s*__typename\??: .*\s*\})\s*\)/g, ',$1')
    .replace(/\(\s*(\S+)\s*& \{\s*(__typename\??: .*)\s*\}\s*\)/g, '({ $2 } & $1)')
    .replace(/\|\s*\n\s*(?=[{(])/g, '| ');
  let depth = 0;
  const lines = joined
    .trimEnd()
    .split(/\s*\n\s*/)
    .map((line) => {
      const indent = '  '.repeat(depth - Number(line.startsWith('}')) + Number(line.startsWith('|')));
      depth += line.split('{').length - line.split('}').length;
      return indent + line;
    });
  return lines.join('\n');
}

const CONDITIONAL: DirectiveNode = {
  kind: Kind.DIRECTIVE,
  name: nameNode('include'),
  arguments: [{ kind: Kind.ARGUMENT, name: nameNode('if'), value: { kind: Kind.VARIABLE, name: nameNode('wanted') } }],
};

function selectionSetOf(selection: Selection): SelectionSetNode {
  if ('fragment' in selection) return setNode([spreadNode(selection.fragment)]);
  return setNode(
    selection.variants.flatMap(({ types, fragment, fields }) => {
      const selectionSet = setNode([...fields.map(fieldNode), ...(fragment ? [spreadNode(fragment)] : [])]);
      return types.map(
        (type) => ({ kind: Kind.INLINE_FRAGMENT, typeCondition: typeNode(type), selectionSet }) as const,
      );
    }),
  );
}

function fieldNode({ key, field, optional, selection }: ResultField): FieldNode {
  return {
    kind: Kind.FIELD,
    name: nameNode(field.name),
    alias: key === field.name ? undefined : nameNode(key),
    directives: optional ? [CONDITIONAL] : [],
    selectionSet: selection && selectionSetOf(selection),
  };
}

function spreadNode(name: string): SelectionNode {
  return { kind: Kind.FRAGMENT_SPREAD, name: nameNode(name) };
}

function setNode(selections: SelectionNode[]): SelectionSetNode {
  return { kind: Kind.SELECTION_SET, selections };
}

function typeNode({ name }: GraphQLObjectType): NamedTypeNode {
  return { kind: Kind.NAMED_TYPE, name: nameNode(name) };
}

function nameNode(value: string): NameNode {
  return { kind: Kind.NAME, value };
}
