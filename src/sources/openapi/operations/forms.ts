import type { RequestBody } from '../../../model/operation.js';
import type { Definitions, Shape } from '../../../model/shape.js';
import { coreOf, objectOf, propertiesOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, flagOf, recordOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import { essenceOf, type Media, mediaOf } from './media.js';
import type { OperationScope } from './operation-scope.js';
import { type DeclaredParameter, docsOf, schemaOf, styleOf } from './parameters.js';
import { mediaTypesOf } from './swagger.js';

const MULTIPART = 'multipart/form-data';
const URL_ENCODED = 'application/x-www-form-urlencoded';

type Encoding = NonNullable<RequestBody['encoding']>[string];

export interface ShapedBody {
  body: RequestBody;
  shape: Shape;
}

export function hasFiles(form: Shape, definitions: Definitions): boolean {
  return propertiesOf(form, definitions).some(({ shape }) => {
    const core = coreOf(shape, definitions);
    return (core.kind === 'array' ? coreOf(core.items, definitions) : core).kind === 'binary';
  });
}

/** A URL-encoded or multipart body. */
export function formOf({ type, family, node }: Media, { reader, catalog }: OperationScope): ShapedBody {
  const declared = catalog.shapeOf(childOf(node, 'schema'), 'request', family === 'multipart');
  const encodings = new Map(
    entriesOf(childOf(node, 'encoding')).map(([name, each]) => [name, encodingOf(each, reader)]),
  );
  for (const key of ['prefixEncoding', 'itemEncoding'].filter((each) => each in recordOf(node)))
    reader.warn(childOf(node, key), 'unsupported-encoding', `"${key}" is not supported.`, 'Parts are sent by name.');

  const { kind } = coreOf(declared, catalog.known);
  const hasFields = ['object', 'union', 'intersection'].includes(kind);
  if (!hasFields && kind !== 'unknown')
    reader.warn(node, 'request-body', "The form's schema names no fields.", 'The body takes any fields.');
  const shape: Shape = hasFields ? declared : { kind: 'object', properties: [], additional: { kind: 'unknown' } };
  return { body: bodyOf(family === 'multipart' ? essenceOf(type) : URL_ENCODED, encodings), shape };
}

/** The body that Swagger 2's `formData` parameters make up. */
export function swaggerFormOf(fields: DeclaredParameter[], { endpoint, reader, catalog }: OperationScope): ShapedBody {
  const shape = objectOf(
    fields.map(({ name, node, description }) => ({
      name,
      shape: { ...catalog.shapeOf(schemaOf(node), 'request', true), ...docsOf(node, description) },
      required: flagOf(childOf(node, 'required')) === true,
    })),
  );
  const families = mediaTypesOf('consumes', endpoint, reader).map((type) => mediaOf(type, endpoint.node).family);
  const isMultipart = hasFiles(shape, catalog.known) || (families.includes('multipart') && !families.includes('form'));
  const lists = fields.filter(({ node }) => recordOf(node)['type'] === 'array' && !holdsFiles(node));
  const encodings = new Map(lists.map(({ name, node }) => [name, styleOf(node, 'query', reader)]));
  return { body: bodyOf(isMultipart ? MULTIPART : URL_ENCODED, encodings), shape };
}

function holdsFiles(list: Node): boolean {
  const { type, format } = recordOf(childOf(list, 'items'));
  return type === 'file' || format === 'binary';
}

function bodyOf(mediaType: string, encodings: ReadonlyMap<string, Encoding>): RequestBody {
  const stated = [...encodings].filter(([, encoding]) => Object.keys(encoding).length > 0);
  return {
    mediaType,
    as: mediaType === URL_ENCODED ? 'form' : 'multipart',
    ...(stated.length > 0 && { encoding: Object.fromEntries(stated) }),
  };
}

function encodingOf(node: Node, reader: Reader): Encoding {
  const contentType = textOf(childOf(node, 'contentType'));
  const headers = childOf(node, 'headers');
  if (entriesOf(headers).length > 0)
    reader.warn(headers, 'unsupported-encoding', 'A part cannot have headers of its own.', 'They are not sent.');
  const isStyled = 'style' in recordOf(node) || 'explode' in recordOf(node);
  return {
    ...(contentType && { contentType: mediaOf(contentType, node).type }),
    ...(isStyled && styleOf(node, 'query', reader)),
  };
}
