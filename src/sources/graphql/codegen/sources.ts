import { posix } from 'node:path';
import { isExecutableDefinitionNode, Kind, type DocumentNode, type ExecutableDefinitionNode } from 'graphql';
import { isScript } from '../../../base/scripts.js';
import type { SourceContext } from '../../../model/model.js';
import type { Documents } from '../documents/index.js';
import { embeddedTemplates } from '../documents/tags.js';
import { isGraphqlFile, parseDefinitions } from '../parse.js';

/** One file, or one template in a script, as graphql-codegen's loaders give it. */
export interface DocumentSource {
  file: string;
  /** The client preset looks a document up by this text, so it is exactly what the code passes. */
  rawSDL: string;
  document: DocumentNode;
}

/** The texts that hold this source's documents. They were validated when the source was opened. */
export async function documentSources(documents: Documents, context: SourceContext): Promise<DocumentSource[]> {
  const { config, source, inputs } = context;
  const own = new Set([...documents.operations, ...documents.fragments.values()].map(keyOf));
  const namedAt = config.placeOf('sources', source.name, 'documents');
  const sources: DocumentSource[] = [];
  for (const file of source.documents.length > 0 ? inputs.glob(source.documents) : []) {
    if (posix.basename(file).includes('.gen.') || !(isScript(file) || isGraphqlFile(file))) continue;
    const text = inputs.text(file, namedAt);
    const templates = isScript(file) ? await embeddedTemplates(text, file) : [{ content: text }];
    for (const { content: rawSDL } of templates) {
      const definitions = parseDefinitions(rawSDL, file)
        .filter(isExecutableDefinitionNode)
        .filter((definition) => own.has(keyOf(definition)));
      if (definitions.length > 0) sources.push({ file, rawSDL, document: { kind: Kind.DOCUMENT, definitions } });
    }
  }
  return sources;
}

/** Another source that reads the same file may have a definition of the same name, which selects other fields. */
function keyOf({ kind, name, selectionSet }: ExecutableDefinitionNode): string {
  const selected = selectionSet.selections.map((node) => ('name' in node ? node.name.value : ''));
  return `${kind} ${name?.value} ${selected.join()}`;
}
