import type { ApolloCache, DocumentNode } from '@apollo/client';
import type { FieldNode, FragmentDefinitionNode, SelectionSetNode } from 'graphql';

/** The fields of selection sets and of their fragments, by response key. Without a `typename`, every fragment counts. */
export function collectFields(
  cache: ApolloCache,
  document: DocumentNode,
  selections: readonly SelectionSetNode[],
  typename?: unknown,
): Map<string, FieldNode[]> {
  const fields = new Map<string, FieldNode[]>();
  const sets = new Set(selections);
  sets.forEach((set) => {
    for (const node of set.selections) {
      if (node.kind === 'Field') {
        const key = (node.alias ?? node.name).value;
        fields.set(key, [...(fields.get(key) ?? []), node]);
        continue;
      }
      const fragment = node.kind === 'InlineFragment' ? node : fragmentIn(document, node.name.value);
      const applies = fragment && (typeof typename !== 'string' || cache.fragmentMatches(fragment, typename));
      if (applies) sets.add(fragment.selectionSet);
    }
  });
  return fields;
}

const signatures = /* @__PURE__ */ new WeakMap<FieldNode, string>();

/** A field's name and its arguments as they are written. */
export function signatureOf(field: FieldNode): string {
  const { name, arguments: args = [] } = field;
  const withoutPlaces = (key: string, value: unknown): unknown => (key === 'loc' ? undefined : value);
  const signature = signatures.get(field) ?? name.value + (args.length > 0 ? JSON.stringify(args, withoutPlaces) : '');
  signatures.set(field, signature);
  return signature;
}

function fragmentIn({ definitions }: DocumentNode, name: string): FragmentDefinitionNode | undefined {
  return definitions.find(
    (each): each is FragmentDefinitionNode => each.kind === 'FragmentDefinition' && each.name.value === name,
  );
}
