import { createHash } from 'node:crypto';
import {
  Kind,
  print,
  visit,
  type ASTNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import type { SentDocument } from '../../model/operation.js';
import { isClientOnly, usesDirective, withoutHints } from './documents/apollo-directives.js';
import { fragmentsNeeded, type FragmentLookup } from './documents/spreads.js';

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: '__typename' } };

/** What a server gets of an operation: all but Apollo's own directives and the `@client` fields. */
export function sentDocumentOf(
  operation: OperationDefinitionNode,
  fragmentNamed: FragmentLookup,
  isPersisted: boolean,
): SentDocument {
  const whole = withFragments(operation, fragmentNamed);
  const hasLocalFields = usesDirective(whole, 'client');
  const isDeferred = usesDirective(whole, 'defer');
  const isChanged = hasLocalFields || whole.some((node) => withoutHints(node) !== node);
  const definitions = isChanged ? forServer(operation, fragmentNamed) : whole;
  const text = isChanged ? definitions.map(print).join('\n\n') : undefined;
  if (!isPersisted || definitions.length === 0) return { text, hasLocalFields, isDeferred };
  const persistedText = definitions.map((node) => print(withTypenames(node))).join('\n\n');
  const id = createHash('sha256').update(persistedText).digest('hex');
  return { text, hasLocalFields, isDeferred, persisted: { id, text: persistedText } };
}

function withFragments(operation: OperationDefinitionNode, fragmentNamed: FragmentLookup): ExecutableDefinitionNode[] {
  const fragments = fragmentsNeeded(operation, fragmentNamed).flatMap((name) => fragmentNamed(name) ?? []);
  return [operation, ...fragments].map((node) => ({ ...node, description: undefined }));
}

/** Nothing where every field is local. */
function forServer(operation: OperationDefinitionNode, fragmentNamed: FragmentLookup): ExecutableDefinitionNode[] {
  const fragments = new Map<string, FragmentDefinitionNode | undefined>();
  const remoteFragment = (name: string): FragmentDefinitionNode | undefined => {
    const fragment = fragmentNamed(name);
    if (fragment && !fragments.has(name)) fragments.set(name, remotePart(withoutHints(fragment)));
    return fragments.get(name);
  };
  const remoteSelection = (node: SelectionNode): SelectionNode | undefined => {
    if (isClientOnly(node)) return undefined;
    if (node.kind === Kind.FRAGMENT_SPREAD) return remoteFragment(node.name.value) && node;
    if (node.kind === Kind.INLINE_FRAGMENT) return remotePart(node);
    if (!node.selectionSet) return node;
    // The server still has to say whether there is an object.
    const withSelections = { ...node, selectionSet: node.selectionSet };
    return remotePart(withSelections) ?? { ...node, selectionSet: { ...node.selectionSet, selections: [TYPENAME] } };
  };
  const remotePart = <Node extends { selectionSet: SelectionSetNode }>(node: Node): Node | undefined => {
    const selections = node.selectionSet.selections.flatMap((selection) => remoteSelection(selection) ?? []);
    return selections.length > 0 ? { ...node, selectionSet: { ...node.selectionSet, selections } } : undefined;
  };

  const remote = remotePart(withoutHints(operation));
  if (!remote) return [];
  const used = variablesIn(withFragments({ ...remote, variableDefinitions: [] }, remoteFragment));
  const variableDefinitions = remote.variableDefinitions?.filter(({ variable }) => used.has(variable.name.value));
  return withFragments({ ...remote, variableDefinitions }, remoteFragment);
}

function variablesIn(nodes: readonly ASTNode[]): Set<string> {
  const names = new Set<string>();
  for (const node of nodes) {
    visit(node, {
      Variable({ name }) {
        names.add(name.value);
      },
    });
  }
  return names;
}

/** Adds `__typename` as Apollo does, whose cache needs it to identify objects. */
function withTypenames(definition: ExecutableDefinitionNode): ExecutableDefinitionNode {
  return visit(definition, {
    SelectionSet(node, _key, parent) {
      const isRoot = parent !== undefined && 'kind' in parent && parent.kind === Kind.OPERATION_DEFINITION;
      const hasMetaField = node.selections.some((each) => each.kind === Kind.FIELD && each.name.value.startsWith('__'));
      return isRoot || hasMetaField ? undefined : { ...node, selections: [...node.selections, TYPENAME] };
    },
  });
}
