// Directives that Apollo Client acts on, and that no server knows.
import { Kind, visit, type ASTNode, type ExecutableDefinitionNode, type SelectionNode } from 'graphql';

/** They change no result. */
const HINTS = new Set(['connection', 'nonreactive', 'unmask']);

export function withoutHints<Node extends ASTNode>(node: Node): Node {
  return visit(node, { [Kind.DIRECTIVE]: ({ name }) => (HINTS.has(name.value) ? null : undefined) });
}

/** Whether the app, and not the server, gives a field or a fragment. */
export function isClientOnly({ directives = [] }: SelectionNode | ExecutableDefinitionNode): boolean {
  return directives.some(({ name }) => name.value === 'client');
}

export function usesDirective(nodes: readonly ASTNode[], directive: string): boolean {
  let isUsed = false;
  for (const node of nodes) {
    visit(node, {
      Directive({ name }) {
        if (name.value === directive) isUsed = true;
      },
    });
  }
  return isUsed;
}
