import type { OpenedSource, SourceContext } from '../../model/model.js';
import { reportStrayCorrections } from '../../model/pagination/index.js';
import { SourceBuilder } from './build.js';
import { loadDocuments } from './documents/index.js';
import { listOperations } from './operations.js';
import { mapScalars } from './scalars.js';
import { Identities } from './schema/identity.js';
import { loadSchema } from './schema/load.js';

export { guessScalars } from './scalars.js';

export async function openGraphqlSource(context: SourceContext): Promise<OpenedSource> {
  const { config, source, inputs } = context;
  const loaded = loadSchema(source.schema, inputs, config.placeOf('sources', source.name, 'schema'));
  const documents = await loadDocuments(loaded, context);
  const listing = { ...loaded, context, documents, identities: new Identities(loaded.schema) };
  const opened = { ...listing, scalars: mapScalars(loaded.schema, context), operations: listOperations(listing) };
  const summaries = opened.operations.map(({ summary }) => summary);
  reportStrayCorrections(summaries, context);
  return {
    name: source.name,
    protocol: 'graphql',
    operations: summaries,
    build: async (selected) => new SourceBuilder(opened).build(selected),
  };
}
