import type { OperationUse } from '../../model/media-choice.js';
import type { HttpSource, OpenedSource, SourceContext } from '../../model/model.js';
import { matchingAny } from '../../model/patterns.js';
import { PaginationDetector } from '../../model/pagination/index.js';
import type { RefShape } from '../../model/shape.js';
import { type NamedEndpoint, nameEndpoints, reportClashes } from './naming/operations.js';
import { reportStrayRenames } from './naming/stray-renames.js';
import { childOf, entriesOf } from './node.js';
import { openDocument } from './open-document.js';
import { distinctUses } from './operations/chosen-media.js';
import { listEndpoints } from './operations/endpoints.js';
import { reachedBy } from './operations/excluded-schemas.js';
import { OperationScope } from './operations/operation-scope.js';
import { readOperation } from './operations/operation.js';
import { Security } from './operations/security.js';
import { readServer } from './operations/servers.js';
import { reportStraySharedParameters } from './operations/shared-parameters.js';
import { Reader } from './reader.js';
import { SchemaCatalog } from './schemas/catalog.js';
import { SchemaGraph } from './schemas/schema-graph.js';
import { SchemaNames } from './schemas/schema-names.js';

/** Reads a Swagger 2 or OpenAPI 3 spec as far as the names of its operations. */
export async function openOpenApiSource(context: SourceContext): Promise<OpenedSource> {
  const reader = new Reader(await openDocument(context), context);
  const endpoints = nameEndpoints(listEndpoints(reader), reader);
  const operations = endpoints.map(({ summary }) => summary);
  const pagination = new PaginationDetector(operations, context);
  const reads = matchingAny(operations, 'reads', context);
  return {
    name: context.source.name,
    protocol: 'http',
    operations,
    schemaNames: () => new SchemaNames(new SchemaGraph(reader.document, context.warn), context).byKey,
    build: async (selected, excluded = new Set(), uses = []) =>
      buildSource({ endpoints, reader, pagination, reads }, selected, excluded, uses),
  };
}

interface OpenedSpec {
  endpoints: NamedEndpoint[];
  reader: Reader;
  pagination: PaginationDetector;
  /** The names of the operations that `reads` lists. */
  reads: ReadonlySet<string>;
}

function buildSource(
  { endpoints, reader, pagination, reads }: OpenedSpec,
  selected: ReadonlySet<string>,
  excluded: ReadonlySet<string>,
  uses: readonly OperationUse[],
): HttpSource {
  const { document, context } = reader;
  reportClashes(endpoints, selected, reader);
  const webhooks = childOf(document.root, 'webhooks');
  if (entriesOf(webhooks).length > 0)
    reader.warn(
      webhooks,
      'webhooks',
      'Webhooks are requests that the server makes.',
      'No methods are generated for them.',
    );

  const catalog = new SchemaCatalog(document, context);
  const security = new Security(endpoints, reader);
  const server = readServer(reader);
  const shared = new Map<string, RefShape>();
  const usesOf = Map.groupBy(uses, ({ operation }) => operation);
  const operations = endpoints
    .filter(({ summary }) => selected.has(summary.name))
    .flatMap((endpoint) =>
      distinctUses(endpoint.summary.name, usesOf.get(endpoint.summary.name)).map((use) =>
        readOperation(new OperationScope(endpoint, reader, catalog, shared, use), {
          security,
          server,
          pagination,
          reads,
        }),
      ),
    );
  reportStraySharedParameters(operations, context);
  const excludedEndpoints = endpoints.filter(({ summary }) => excluded.has(summary.name));
  const definitions = catalog.finish(reachedBy(excludedEndpoints, document));
  reportStrayRenames(endpoints, definitions, reader);
  return {
    name: context.source.name,
    protocol: 'http',
    operations,
    server,
    securitySchemes: security.schemes,
    definitions,
  };
}
