import { unlessBad } from '../../../base/diagnostic.js';
import type { HttpOperation, Server } from '../../../model/operation.js';
import type { PaginationDetector } from '../../../model/pagination/index.js';
import type { Documented } from '../../../model/shape.js';
import { objectOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, textOf } from '../node.js';
import { docsOf } from './docs.js';
import { type Endpoint, isRead } from './endpoints.js';
import { readLinks } from './links.js';
import type { OperationScope } from './operation-scope.js';
import { declaredParameters, readParameters } from './parameters.js';
import { readRequestBody } from './request-body.js';
import { readResponses } from './responses.js';
import { reconcileRoute } from './route.js';
import type { Security } from './security.js';
import { readOwnServer } from './servers.js';

/** What is settled once for all the operations of a source. */
export interface SourceSettings {
  security: Security;
  /** The document's. */
  server: Server | undefined;
  pagination: PaginationDetector;
  /** The names of the operations that only read, whatever their method. */
  reads: ReadonlySet<string>;
}

export function readOperation(scope: OperationScope, settings: SourceSettings): HttpOperation {
  const { security: schemes, server: usualServer, pagination, reads } = settings;
  const { endpoint, reader, catalog } = scope;
  const { summary, node, method } = endpoint;
  reportUnsupported(scope);

  const security = schemes.of(endpoint);
  const route = reconcileRoute(endpoint, declaredParameters(endpoint, reader), reader);
  const request = readRequestBody(route.parameters, scope);
  const parameters = readParameters(route.parameters, {
    reader,
    catalog,
    hasBody: request !== undefined,
    isCredential: (parameter) => schemes.fills(security, parameter),
  });
  const properties = [...parameters, ...(request ? [request] : [])].map(({ property }) => property);
  const args = properties.length > 0 ? scope.define('Args', objectOf(properties), 'contentType') : undefined;

  const { responses, linkHeader } = readResponses(scope);
  const contents = responses.filter(({ success }) => success).map(({ content }) => content);
  const streams = contents.filter((content) => content?.as === 'events' || content?.as === 'lines');
  const shapes = (streams.length > 0 ? streams : contents).map((content) => content?.shape);
  const results = [...new Map(shapes.map((shape) => [shape?.name, shape])).values()];
  const plainKind = isRead(endpoint) || reads.has(summary.name) ? 'read' : 'write';
  const basics = { ...summary, protocol: 'http', kind: streams.length > 0 ? 'stream' : plainKind, args } as const;
  const result = results.find((shape) => shape !== undefined);
  const detect = (): HttpOperation['pagination'] =>
    pagination.detect({ ...basics, result, linkHeader, definitions: catalog.known });
  const { accept, contentType } = scope.use;

  return {
    ...basics,
    ...documentationOf(endpoint),
    source: reader.context.source.name,
    place: () => reader.document.placeOf(node),
    results,
    // A correction is written for the usual form, and need not fit another.
    pagination: accept ? unlessBad(detect) : detect(),
    ...((accept || contentType) && { chosen: { accept, contentType } }),
    method,
    path: route.path,
    server: readOwnServer(endpoint, usualServer, reader),
    parameters: parameters.map(({ parameter }) => parameter),
    body: request?.body,
    responses,
    security,
    links: readLinks(scope),
  };
}

/** The summary, then the description; those of the path where the operation has neither. */
function documentationOf({ node, pathItem }: Endpoint): Documented {
  const textsOf = (nodes: (Node | undefined)[]): string[] =>
    nodes.flatMap((each) => (each && textOf(each)?.trim()) ?? []);
  const own = textsOf([childOf(node, 'summary'), childOf(node, 'description')]);
  const paragraphs = new Set(own.length > 0 ? own : textsOf([pathItem.get('summary'), pathItem.get('description')]));
  return docsOf(node, paragraphs.size > 0 ? [...paragraphs].join('\n\n') : undefined);
}

function reportUnsupported({ endpoint: { node, method }, reader }: OperationScope): void {
  const callbacks = childOf(node, 'callbacks');
  if (entriesOf(callbacks).length > 0)
    reader.warn(
      callbacks,
      'callbacks',
      'Callbacks are requests that the server makes.',
      'No code is generated for them.',
    );
  if (['TRACE', 'TRACK', 'CONNECT'].includes(method))
    reader.warn(
      node,
      'forbidden-method',
      `fetch refuses the method ${method}.`,
      'Calling it takes a fetch of your own.',
    );
}
