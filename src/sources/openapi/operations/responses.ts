import { sortedBy } from '../../../base/order.js';
import type { Response } from '../../../model/operation.js';
import type { RefShape, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, recordOf } from '../node.js';
import { contentOf, type Family, type Media, mediaOf, preferred } from './media.js';
import type { OperationScope } from './operation-scope.js';
import { payloadOf } from './payload.js';
import { streamOf } from './streams.js';
import { mediaTypesOf } from './swagger.js';

const FAMILIES: Family[] = ['json', 'lines', 'events', 'any', 'text', 'binary', 'xml', 'form', 'multipart'];
const WITHOUT_CONTENT = ['204', '205', '304'];
const REDIRECT = /^30[12378]$/;

export interface Responses {
  responses: Response[];
  /** Whether a successful response declares a `Link` header. */
  linkHeader: boolean;
}

export function readResponses(scope: OperationScope): Responses {
  const { endpoint, reader } = scope;
  const declared = declaredResponses(scope);
  const statuses = [...declared.keys()];
  const successes = statuses.filter((status) => status.startsWith('2'));
  const redirects = successes.length === 0 && statuses.some((status) => REDIRECT.test(status));
  if (successes.length === 0 && !redirects && declared.has('default')) successes.push('default');

  const responses: Response[] = [];
  for (const [status, node] of declared) {
    const success = successes.includes(status);
    // The first result has the plain name, so that declaring a second renames nothing.
    const isMain = success && !responses.some((earlier) => earlier.success && earlier.content);
    const hasBody = endpoint.method !== 'HEAD' && !WITHOUT_CONTENT.includes(status);
    const suffix = `${isMain ? '' : status.replace('default', 'Default')}Response`;
    const content = hasBody ? readContent(node, success, suffix, scope) : undefined;
    responses.push({ status, success, ...(content && { content }) });
  }
  if (successes.length === 0) responses.push(undeclaredSuccess(redirects, scope));

  const headers = [...declared].flatMap(([status, node]) =>
    successes.includes(status) ? Object.keys(recordOf(reader.child(node, 'headers'))) : [],
  );
  return {
    responses: sortedBy(responses, ({ status }) => status),
    linkHeader: headers.some((name) => name.toLowerCase() === 'link'),
  };
}

function declaredResponses({ endpoint, reader }: OperationScope): Map<string, Node> {
  const declared = new Map<string, Node>();
  for (const [key, node] of entriesOf(reader.child(endpoint.node, 'responses'))) {
    const status = key.trim().toUpperCase().replace('DEFAULT', 'default');
    if (/^([1-5](\d\d|XX)|default)$/.test(status)) declared.set(status, reader.follow(node));
    else if (!key.startsWith('x-'))
      reader.warn(
        node,
        'response-status',
        `${JSON.stringify(key)} is not an HTTP status.`,
        'The response is left out.',
      );
  }
  return declared;
}

/** `fetch` follows a redirect, so the call ends with whatever is found there. */
function undeclaredSuccess(redirects: boolean, scope: OperationScope): Response {
  const { endpoint, reader } = scope;
  if (redirects && endpoint.method !== 'HEAD') {
    const shape = scope.define('Response', { kind: 'binary' });
    return { status: '2XX', success: true, content: { mediaType: '*/*', as: 'binary', shape } };
  }
  const cause = 'The operation declares no successful response.';
  reader.warn(childOf(endpoint.node, 'responses'), 'no-success', cause, 'Any 2XX status succeeds, without content.');
  return { status: '2XX', success: true };
}

function offersOf(response: Node, success: boolean, { endpoint, reader }: OperationScope): Media[] {
  if (childOf(response, 'schema').value === undefined) return contentOf(response, reader);
  const produced = mediaTypesOf('produces', endpoint, reader).map((type) => mediaOf(type, response));
  // `produces` is said of all statuses at once, but an operation that gives a file still describes its errors in JSON.
  const offers = success ? produced : produced.filter(({ family }) => family === 'json' || family === 'xml');
  return offers.length > 0 ? offers : [mediaOf('application/json', response)];
}

function readContent(response: Node, success: boolean, suffix: string, scope: OperationScope): Response['content'] {
  const { reader } = scope;
  const offers = offersOf(response, success, scope);
  const media = preferred(offers, FAMILIES);
  if (!media) return undefined;
  const define = (form: string, shape: Shape): RefShape =>
    scope.defineShared(response, 'Response', form, shape) ?? scope.define(suffix, shape);

  if (success && isStream(media)) {
    const stream = streamOf(media, scope);
    return { ...stream, mediaType: media.type, shape: define(stream.as, stream.shape) };
  }
  const stream = success ? offers.find(isStream) : undefined;
  if (stream) {
    const cause = `The response comes either as ${media.type} or as a stream of ${stream.type}.`;
    reader.warn(stream.node, 'unused-stream', cause, `The method asks for ${media.type}.`);
  }
  const payload = payloadOf(media, offers, 'response', scope);
  if (!success && payload.as === 'binary') return undefined;
  return { ...payload, shape: define(payload.as, payload.shape) };
}

function isStream({ family }: Media): boolean {
  return family === 'events' || family === 'lines';
}
