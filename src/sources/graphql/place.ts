import { getLocation, GraphQLError, parse, Source, type ASTNode, type DocumentNode } from 'graphql';
import { InputError, type Diagnostic, type Place } from '../../base/diagnostic.js';

/** Where a node stands. A schema read from introspection has no nodes. */
export function placeOf(node: ASTNode | null | undefined, fallback: Place): Place {
  if (!node?.loc) return fallback;
  return { file: node.loc.source.name, ...getLocation(node.loc.source, node.loc.start) };
}

/** Points at the error's last node: of two that clash, the later is the likelier mistake. */
export function diagnosticOf(error: GraphQLError, fallback: Place, remedy: string): Diagnostic {
  return { ...placeOf(error.nodes?.at(-1), fallback), cause: error.message, remedy };
}

/** The definitions in a text; none where it holds only comments. */
export function parseDefinitions(text: string, file: string): DocumentNode['definitions'] {
  if (text.replace(/#.*/g, '').trim() === '') return [];
  try {
    return parse(new Source(text, file)).definitions;
  } catch (error) {
    if (error instanceof RangeError) {
      throw new InputError({ file, cause: 'The GraphQL is nested too deeply to read.', remedy: 'Flatten it.' });
    }
    if (!(error instanceof GraphQLError)) throw error;
    throw new InputError({ file, ...error.locations?.[0], cause: error.message, remedy: 'Fix the GraphQL syntax.' });
  }
}
