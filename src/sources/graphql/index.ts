import type { OpenedSource, SourceContext } from '../../model/model.js';
import { PaginationDetector } from '../../model/pagination/index.js';
import { SourceBuilder } from './build.js';
import { omittedFields } from './derive/omissions.js';
import { loadDocuments } from './documents/index.js';
import { listOperations } from './operations.js';
import { PayloadErrorPatterns } from './payload-errors/patterns.js';
import { mapScalars } from './scalars.js';
import { Identities } from './schema/identity.js';
import { loadSchema } from './schema/load.js';

export { guessPayloadErrors } from './payload-errors/guess.js';
export { guessScalars } from './scalars.js';

export async function openGraphqlSource(context: SourceContext): Promise<OpenedSource> {
  const { config, source, inputs } = context;
  const served = loadSchema(source.schema, inputs, config.placeOf('sources', source.name, 'schema'));
  const documents = await loadDocuments(served, context);
  const loaded = { ...served, schema: documents.schema };
  new PayloadErrorPatterns(source.payloadErrors, loaded.schema).reportUnused(context);
  const identities = new Identities(loaded.schema, config.conventions);
  const listing = {
    ...loaded,
    context,
    documents,
    identities,
    omitted: omittedFields(loaded.schema, identities, context),
  };
  const opened = { ...listing, scalars: mapScalars(loaded.schema, context), operations: listOperations(listing) };
  const summaries = opened.operations.map(({ summary }) => summary);
  const pagination = new PaginationDetector(summaries, context);
  if (!source.derive && documents.operations.length === 0) {
    const cause = 'Nothing is derived, and no document has a named operation, so the source has no methods.';
    const remedy = 'Name the files with your operations under "documents".';
    context.warn({ ...config.placeOf('sources', source.name, 'derive'), kind: 'no-operations', cause, remedy });
  }
  if (source.reads.length > 0) {
    const cause = 'A GraphQL schema says which operations read, so "reads" has no effect.';
    context.warn({
      ...config.placeOf('sources', source.name, 'reads'),
      kind: 'stray-pattern',
      cause,
      remedy: 'Remove it.',
    });
  }
  return {
    name: source.name,
    protocol: 'graphql',
    operations: summaries,
    build: async (selected, excluded = new Set()) =>
      new SourceBuilder({ ...opened, pagination }).build(selected, excluded),
  };
}
