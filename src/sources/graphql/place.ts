import { getLocation, type ASTNode, type GraphQLError } from 'graphql';
import { type Diagnostic, type Place } from '../../base/diagnostic.js';

/** Where a node is. A schema read from introspection has no nodes. */
export function placeOf(node: ASTNode | null | undefined, fallback: Place): Place {
  if (!node?.loc) return fallback;
  return { file: node.loc.source.name, ...getLocation(node.loc.source, node.loc.start) };
}

/** Points at the error's last node: of two that clash, the later is the likelier mistake. */
export function diagnosticOf(error: GraphQLError, fallback: Place, remedy: string): Diagnostic {
  return { ...placeOf(error.nodes?.at(-1), fallback), cause: error.message, remedy };
}
