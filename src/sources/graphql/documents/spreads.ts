import { Kind, type ExecutableDefinitionNode, type FragmentDefinitionNode, type SelectionSetNode } from 'graphql';
import { compareText } from '../../../base/order.js';

export type FragmentLookup = (name: string) => FragmentDefinitionNode | undefined;

/** Many operations share a fragment, which is then searched only once. */
const spreadsByDefinition = new WeakMap<ExecutableDefinitionNode, string[]>();

function spreadsIn({ selections }: SelectionSetNode): string[] {
  return selections.flatMap((selection) => {
    if (selection.kind === Kind.FRAGMENT_SPREAD) return [selection.name.value];
    return selection.selectionSet ? spreadsIn(selection.selectionSet) : [];
  });
}

/** The fragments that a definition spreads itself, sorted. */
export function directSpreads(definition: ExecutableDefinitionNode): string[] {
  const spreads =
    spreadsByDefinition.get(definition) ?? [...new Set(spreadsIn(definition.selectionSet))].sort(compareText);
  spreadsByDefinition.set(definition, spreads);
  return spreads;
}

/** The name of every fragment that a definition needs, directly or not, sorted. */
export function fragmentsNeeded(definition: ExecutableDefinitionNode, fragmentNamed: FragmentLookup): string[] {
  const names = new Set(directSpreads(definition));
  // The set grows during the loop.
  for (const name of names) {
    const fragment = fragmentNamed(name);
    if (fragment) directSpreads(fragment).forEach((spread) => names.add(spread));
  }
  return [...names].sort(compareText);
}
