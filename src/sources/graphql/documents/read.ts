import { posix } from 'node:path';
import { isExecutableDefinitionNode, Kind, print, visit, type ExecutableDefinitionNode } from 'graphql';
import { isScript } from '../../../base/scripts.js';
import type { SourceContext } from '../../../model/model.js';
import { parseDefinitions } from '../place.js';
import { embeddedDocuments } from './tags.js';

const GRAPHQL = /\.(graphqls?|gql)$/;

/** Directives that Apollo's own hooks act on. No server knows them, and they change no result. */
const APOLLO_HINTS = new Set(['connection', 'nonreactive', 'unmask']);

/** Every operation and fragment in the source's `documents`. Schema definitions and generated files are skipped. */
export async function readDefinitions(context: SourceContext): Promise<ExecutableDefinitionNode[]> {
  const { config, source, inputs, warn } = context;
  if (source.documents.length === 0) return [];
  const namedAt = config.placeOf('sources', source.name, 'documents');
  const schemaFiles = new Set(inputs.glob(source.schema));
  const files = inputs.glob(source.documents).filter((file) => !posix.basename(file).includes('.gen.'));

  const byText = new Map<string, ExecutableDefinitionNode>();
  for (const file of files) {
    if (!isScript(file) && !GRAPHQL.test(file)) {
      // A wide glob also finds styles and images; only a file asked for by name is worth a word.
      if (source.documents.includes(file) && !schemaFiles.has(file)) {
        const cause = `${file} is neither a GraphQL file nor a script.`;
        warn({ kind: 'unread-document', ...namedAt, cause, remedy: 'It was not read; end its name in .graphql.' });
      }
      continue;
    }
    const text = inputs.text(file, namedAt);
    for (const document of isScript(file) ? await embeddedDocuments(text, file) : [text]) {
      for (const written of parseDefinitions(document, file).filter(isExecutableDefinitionNode)) {
        const definition = withoutApolloHints(written);
        // The same fragment is often pasted beside each operation that uses it.
        const printed = print(definition);
        if (!byText.has(printed)) byText.set(printed, definition);
      }
    }
  }
  return [...byText.values()];
}

function withoutApolloHints(definition: ExecutableDefinitionNode): ExecutableDefinitionNode {
  return visit(definition, { [Kind.DIRECTIVE]: ({ name }) => (APOLLO_HINTS.has(name.value) ? null : undefined) });
}
