import type { RequestBody } from '../../../model/operation.js';
import type { Property } from '../../../model/shape.js';
import { coreOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, flagOf, recordOf } from '../node.js';
import type { Reader } from '../reader.js';
import { jsonBodyOf, uploadOrJsonOf, wholeBodyOf } from './body-alternatives.js';
import { notOffered, offerOf } from './chosen-media.js';
import { docsOf } from './docs.js';
import { formOf, hasFiles, type ShapedBody, swaggerFormOf } from './forms.js';
import { contentOf, type Family, type Media, mediaOf, preferred } from './media.js';
import type { OperationScope } from './operation-scope.js';
import type { DeclaredParameter } from './parameters.js';
import { mediaTypesOf } from './swagger.js';

const FAMILIES: Family[] = ['json', 'form', 'multipart', 'any', 'text', 'binary', 'lines', 'events', 'xml'];

/** How the body is sent, and the argument `body`. */
export function readRequestBody(
  parameters: DeclaredParameter[],
  scope: OperationScope,
): { body: RequestBody; property: Property } | undefined {
  const { endpoint, reader, catalog, use } = scope;
  const fields = parameters.filter((parameter) => parameter.in === 'formData');
  const stated = reader.child(endpoint.node, 'requestBody');
  const node = parameters.find((parameter) => parameter.in === 'body')?.node ?? stated;
  const isSwaggerForm = node.value === undefined && fields.length > 0;
  const read = isSwaggerForm ? swaggerFormOf(fields, scope) : readContent(node, scope);
  if (!read) return undefined;
  if (fields[0] && !isSwaggerForm)
    reader.warn(
      fields[0].node,
      'request-body',
      'The operation has both a body and form fields.',
      'The fields are left out.',
    );

  if (endpoint.method === 'GET' || endpoint.method === 'HEAD') {
    if (use.contentType) throw notOffered(use, 'contentType', []);
    const core = coreOf(read.shape, catalog.known);
    const isEmpty = core.kind === 'object' && core.properties.length === 0;
    const cause = `fetch cannot send a body with ${endpoint.method}.`;
    if (!isEmpty) reader.warn(fields[0]?.node ?? node, 'request-body', cause, 'The body is left out.');
    return undefined;
  }
  const { body, shape } = read;
  // A PATCH may take more than a PUT of the same component.
  const sharedForm = reader.context.config.conventions.bodyUnions ? `${body.as} ${body.alternative?.when}` : body.as;
  const shared = isSwaggerForm || use.contentType ? undefined : scope.defineShared(node, 'Body', sharedForm, shape);
  const owners = isSwaggerForm ? fields.map((field) => field.node) : [node];
  const required = owners.some((owner) => flagOf(childOf(owner, 'required')));
  return {
    body,
    property: {
      name: 'body',
      shape: { ...(shared ?? scope.define('Body', shape, 'contentType')), ...docsOf(node) },
      required,
    },
  };
}

function offersOf(node: Node, { endpoint, reader }: OperationScope): Media[] {
  if (childOf(node, 'in').value === undefined && childOf(node, 'schema').value === undefined)
    return contentOf(node, reader);
  const consumed = mediaTypesOf('consumes', endpoint, reader);
  return (consumed.length > 0 ? consumed : ['application/json']).map((type) => mediaOf(type, node));
}

function readContent(node: Node, scope: OperationScope): ShapedBody | undefined {
  const { reader, catalog, use } = scope;
  const offers = offersOf(node, scope);
  if (use.contentType) {
    const chosen = offerOf(use.contentType, offers);
    if (!chosen)
      throw notOffered(
        use,
        'contentType',
        offers.map(({ type }) => type),
      );
    return isForm(chosen, reader) ? formOf(chosen, scope) : wholeBodyOf(chosen, [chosen], scope);
  }
  const best = preferred(offers, FAMILIES);
  if (!best) return undefined;

  // Only a multipart body can carry files, whatever else is offered.
  const multipart = preferred(
    offers.filter((media) => media.family === 'multipart' && isForm(media, reader)),
    FAMILIES,
  );
  const upload = multipart && formOf(multipart, scope);
  if (upload && (best.family === 'multipart' || hasFiles(upload.shape, catalog.known)))
    return best.family === 'json' ? uploadOrJsonOf(upload, multipart, best, offers, scope) : upload;
  if (isForm(best, reader)) return formOf(best, scope);
  return best.family === 'json' ? jsonBodyOf(best, offers, scope) : wholeBodyOf(best, offers, scope);
}

/** A form whose schema is a string is one that the caller encodes. */
function isForm({ family, node }: Media, reader: Reader): boolean {
  return (family === 'form' || family === 'multipart') && recordOf(reader.child(node, 'schema'))['type'] !== 'string';
}
