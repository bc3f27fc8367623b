import { sortedBy } from '../../../base/order.js';
import type { Response } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, recordOf } from '../node.js';
import { notOffered, offerOf, withoutSchema } from './chosen-media.js';
import { type Media, mediaOf } from './media.js';
import type { OperationScope } from './operation-scope.js';
import {
  type Content,
  downloadShape,
  isEmptyJson,
  readContent,
  readUsualContent,
  responseOffers,
  type ResponseReading,
} from './response-content.js';

const WITHOUT_CONTENT = ['204', '205', '304'];
const REDIRECT = /^30[12378]$/;

export interface Responses {
  responses: Response[];
  /** Whether a successful response declares a `Link` header. */
  linkHeader: boolean;
}

export function readResponses(scope: OperationScope): Responses {
  const { reader } = scope;
  const declared = declaredResponses(scope);
  const statuses = [...declared.keys()];
  const successes = statuses.filter((status) => status.startsWith('2'));
  const redirects = successes.length === 0 && statuses.some((status) => REDIRECT.test(status));
  if (successes.length === 0 && !redirects && declared.has('default')) successes.push('default');
  const accepted = acceptedMedia(new Map([...declared].filter(([status]) => successes.includes(status))), scope);

  const responses: Response[] = [];
  for (const [status, node] of declared) {
    const success = successes.includes(status);
    // The first result has the plain name, so that declaring a second renames nothing.
    const isMain = success && !responses.some((earlier) => earlier.success && earlier.content);
    const suffix = `${isMain ? '' : status.replace('default', 'Default')}Response`;
    const content = mayHaveBody(status, scope)
      ? contentOf({ node, success, suffix }, accepted.get(status), scope)
      : undefined;
    responses.push({ status, success, ...(content && { content }) });
  }
  if (successes.length === 0) responses.push(undeclaredSuccess(redirects, accepted.get('2XX'), scope));

  const headers = [...declared].flatMap(([status, node]) =>
    successes.includes(status) ? Object.keys(recordOf(reader.child(node, 'headers'))) : [],
  );
  return {
    responses: sortedBy(withUndeclaredBodies(responses, declared, scope), ({ status }) => status),
    linkHeader: headers.some((name) => name.toLowerCase() === 'link'),
  };
}

function contentOf(reading: ResponseReading, accepted: Media | undefined, scope: OperationScope): Content | undefined {
  return accepted
    ? readContent(accepted, [accepted], { ...reading, isChosen: true }, scope)
    : readUsualContent(reading, scope);
}

/**
 * The form that a binding's `accept` picks, by status. Any type will do where the spec says nothing of the result.
 * The range of all types takes whatever comes as a file, for a spec that mistakes a download for JSON.
 */
function acceptedMedia(successes: ReadonlyMap<string, Node>, scope: OperationScope): Map<string, Media> {
  const { endpoint, reader, use } = scope;
  const { accept } = use;
  if (accept === undefined) return new Map();
  const undeclared: [string, Node] = ['2XX', { ...endpoint.node, value: undefined }];
  const candidates = (successes.size > 0 ? [...successes] : [undeclared])
    .filter(([status]) => mayHaveBody(status, scope))
    .map(([status, node]) => ({ status, node, offers: responseOffers(node, true, scope) }));
  const allOffers = candidates.flatMap(({ offers }) => offers);
  const isOpen = accept === '*/*' || allOffers.every((offer) => isEmptyJson(offer, reader));
  const accepted = candidates.flatMap(({ status, node, offers }): [string, Media][] => {
    const media = isOpen ? withoutSchema(mediaOf(accept, node)) : offerOf(accept, offers);
    return media ? [[status, media]] : [];
  });
  if (accepted.length === 0)
    throw notOffered(
      use,
      'accept',
      allOffers.map(({ type }) => type),
    );
  return new Map(accepted);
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
function undeclaredSuccess(redirects: boolean, accepted: Media | undefined, scope: OperationScope): Response {
  const { endpoint, reader } = scope;
  if (accepted) {
    const reading = { node: accepted.node, success: true, suffix: 'Response' };
    return { status: '2XX', success: true, content: contentOf(reading, accepted, scope) };
  }
  const { fileResults, undeclaredBodies } = reader.context.config.conventions;
  if (redirects && endpoint.method !== 'HEAD') {
    const shape = scope.define('Response', downloadShape(fileResults));
    return { status: '2XX', success: true, content: { mediaType: '*/*', as: 'binary', shape } };
  }
  const cause = 'The operation declares no successful response.';
  const remedy = `Any 2XX status succeeds, ${undeclaredBodies ? 'with a result typed unknown' : 'without content'}.`;
  reader.warn(childOf(endpoint.node, 'responses'), 'no-success', cause, remedy);
  return { status: '2XX', success: true };
}

/** Many frameworks declare no content for whatever they cannot describe, so a success that can have a body may have one. */
function withUndeclaredBodies(responses: Response[], declared: Map<string, Node>, scope: OperationScope): Response[] {
  const { reader } = scope;
  const isOpen = ({ status, success, content }: Response): boolean => success && !content && mayHaveBody(status, scope);
  const first = responses.find(isOpen);
  const other = responses.find(({ success, content }) => success && content)?.content;
  if (!first || other?.as === 'events' || other?.as === 'lines') return responses;

  if (!reader.context.config.conventions.undeclaredBodies) {
    const node = declared.get(first.status);
    const cause = 'The response declares no content, so version 1 drops any body that comes.';
    const remedy =
      'To get it, declare it in an overlay, bind the method with "accept", or run "nx-data-layer upgrade".';
    if (node && !other) reader.warn(node, 'undeclared-body', cause, remedy);
    return responses;
  }
  // Beside a declared result, `unknown` would swallow its type.
  if (other) return responses.map((each) => (isOpen(each) ? { ...each, borrowsContent: true } : each));
  const shape = scope.define('Response', { kind: 'unknown' });
  const content: Content = { mediaType: '*/*', as: 'json', unspecified: 'content', shape };
  return responses.map((each) => (isOpen(each) ? { ...each, content } : each));
}

function mayHaveBody(status: string, { endpoint }: OperationScope): boolean {
  return endpoint.method !== 'HEAD' && !WITHOUT_CONTENT.includes(status);
}
