import type { HttpSource, OpenedSource, SourceContext } from '../../model/model.js';
import { reportStrayCorrections } from '../../model/pagination/index.js';
import type { RefShape } from '../../model/shape.js';
import { childOf, entriesOf } from './node.js';
import { openDocument } from './open-document.js';
import { listEndpoints } from './operations/endpoints.js';
import { type NamedEndpoint, nameEndpoints, reportClashes } from './operations/naming.js';
import { OperationScope } from './operations/operation-scope.js';
import { readOperation } from './operations/operation.js';
import { Security } from './operations/security.js';
import { readServer } from './operations/servers.js';
import { reportStrayRenames } from './operations/stray-renames.js';
import { Reader } from './reader.js';
import { SchemaCatalog } from './schemas/catalog.js';

/** Reads a Swagger 2 or OpenAPI 3 spec as far as the names of its operations. */
export async function openOpenApiSource(context: SourceContext): Promise<OpenedSource> {
  const reader = new Reader(await openDocument(context), context);
  const endpoints = nameEndpoints(listEndpoints(reader), reader);
  const operations = endpoints.map(({ summary }) => summary);
  reportStrayCorrections(operations, context);
  return {
    name: context.source.name,
    protocol: 'http',
    operations,
    build: async (selected) => buildSource(endpoints, selected, reader),
  };
}

function buildSource(endpoints: NamedEndpoint[], selected: ReadonlySet<string>, reader: Reader): HttpSource {
  const { document, context } = reader;
  reportClashes(new Map(endpoints.map((endpoint) => [endpoint.summary.name, endpoint])), selected, reader);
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
  const operations = endpoints
    .filter(({ summary }) => selected.has(summary.name))
    .map((endpoint) => readOperation(new OperationScope(endpoint, reader, catalog, shared), security, server));
  const definitions = catalog.finish();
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
