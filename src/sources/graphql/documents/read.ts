import { posix } from 'node:path';
import { isExecutableDefinitionNode, print, type DefinitionNode } from 'graphql';
import { isScript } from '../../../base/scripts.js';
import type { SourceContext } from '../../../model/model.js';
import { isGraphqlFile, parseDefinitions } from '../parse.js';
import { withoutHints } from './apollo-directives.js';
import { embeddedDocuments } from './tags.js';

/** Every definition in the source's `documents`. Generated files are skipped. */
export async function readDefinitions(context: SourceContext): Promise<DefinitionNode[]> {
  const { config, source, inputs, warn } = context;
  if (source.documents.length === 0) return [];
  const namedAt = config.placeOf('sources', source.name, 'documents');
  const schemaFiles = new Set(inputs.glob(source.schema));
  const files = inputs.glob(source.documents).filter((file) => !posix.basename(file).includes('.gen.'));

  const byText = new Map<string, DefinitionNode>();
  for (const file of files) {
    if (!isScript(file) && !isGraphqlFile(file)) {
      // A wide glob also finds styles and images; only a file asked for by name gets a warning.
      if (source.documents.includes(file) && !schemaFiles.has(file)) {
        const cause = `${file} is neither a GraphQL file nor a script.`;
        warn({ kind: 'unread-document', ...namedAt, cause, remedy: 'It was not read; end its name in .graphql.' });
      }
      continue;
    }
    const text = inputs.text(file, namedAt);
    for (const document of isScript(file) ? await embeddedDocuments(text, file) : [text]) {
      for (const definition of parseDefinitions(document, file)) {
        if (schemaFiles.has(file) && !isExecutableDefinitionNode(definition)) continue;
        // The same fragment is often pasted beside each operation that uses it.
        const printed = print(withoutHints(definition));
        if (!byText.has(printed)) byText.set(printed, definition);
      }
    }
  }
  return [...byText.values()];
}
