// The runtime imports only types from `graphql`: in the package, that name may mean the plugin's copy and not the app's.
import type { DocumentNode } from '@apollo/client';
import type { FieldNode, SelectionSetNode, ValueNode } from 'graphql';
import { ownValue } from '../core/values.js';

/** A definition or a selection. Only some kinds select fields. */
interface SyntaxNode {
  readonly kind: string;
  readonly selectionSet?: SelectionSetNode | undefined;
}

/** A copy of the document, with each field as `change` gives it. `original` is the field before its own have changed. */
export function mapFields(
  document: DocumentNode,
  change: (field: FieldNode, original: FieldNode) => FieldNode,
): DocumentNode {
  const mapSelections = <Node extends SyntaxNode>(node: Node): Node => {
    const { selectionSet } = node;
    if (!selectionSet) return node;
    const selections = selectionSet.selections.map((selection) =>
      selection.kind === 'Field' ? change(mapSelections(selection), selection) : mapSelections(selection),
    );
    return { ...node, selectionSet: { ...selectionSet, selections } };
  };
  return { ...document, definitions: document.definitions.map(mapSelections) };
}

/** Every field of a document and of its fragments, each before those that it selects. */
export function fieldsOf(document: DocumentNode): FieldNode[] {
  const fieldsIn = (node: SyntaxNode): FieldNode[] =>
    (node.selectionSet?.selections ?? []).flatMap((selection) =>
      selection.kind === 'Field' ? [selection, ...fieldsIn(selection)] : fieldsIn(selection),
    );
  return document.definitions.flatMap(fieldsIn);
}

/** What a literal stands for. */
export function literalValue(node: ValueNode, variables?: Readonly<Record<string, unknown>>): unknown {
  if (node.kind === 'Variable') return ownValue(variables, node.name.value);
  if (node.kind === 'IntValue' || node.kind === 'FloatValue') return Number(node.value);
  if (node.kind === 'NullValue') return null;
  if (node.kind === 'ListValue') return node.values.map((value) => literalValue(value, variables));
  if (node.kind === 'ObjectValue') {
    return Object.fromEntries(node.fields.map(({ name, value }) => [name.value, literalValue(value, variables)]));
  }
  return node.value;
}

/** Whether a field or a fragment of the document has the directive. */
export function usesDirective(document: DocumentNode, directive: string): boolean {
  const isIn = (node: SyntaxNode): boolean =>
    (node.selectionSet?.selections ?? []).some(
      (selection) => selection.directives?.some(({ name }) => name.value === directive) || isIn(selection),
    );
  return document.definitions.some(isIn);
}
