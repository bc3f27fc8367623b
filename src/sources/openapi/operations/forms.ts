import type { RequestBody } from '../../../model/operation.js';
import type { Definitions, Shape } from '../../../model/shape.js';
import { coreOf, objectOf, propertiesOf, resolveShape } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, flagOf, recordOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import { notOffered } from './chosen-media.js';
import { docsOf } from './docs.js';
import { essenceOf, type Media, mediaOf } from './media.js';
import type { OperationScope } from './operation-scope.js';
import { styleOf } from './parameter-styles.js';
import { type DeclaredParameter, schemaOf } from './parameters.js';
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

/** The fields that may hold a file, in any member of a union. `true` for a form whose fields have no fixed names. */
function fileFieldsOf(form: Shape, definitions: Definitions): RequestBody['files'] {
  const mayBeFile = (shape: Shape): boolean =>
    membersOf(shape, definitions)
      .flatMap((member) => (member.kind === 'array' ? membersOf(member.items, definitions) : member))
      .some(({ kind }) => kind === 'binary' || kind === 'unknown');
  const objects = membersOf(form, definitions).filter((member) => member.kind === 'object');
  const properties = objects.flatMap((object) => object.properties);
  if (properties.length === 0 && objects.every(({ additional }) => !additional || mayBeFile(additional))) return true;
  const names = new Set(properties.filter(({ shape }) => mayBeFile(shape)).map(({ name }) => name));
  return names.size > 0 ? [...names] : undefined;
}

function membersOf(shape: Shape, definitions: Definitions, seen = new Set<Shape>()): Shape[] {
  const resolved = resolveShape(shape, definitions);
  if (seen.has(resolved)) return [];
  seen.add(resolved);
  if (resolved.kind !== 'union' && resolved.kind !== 'intersection') return [resolved];
  return resolved.members.flatMap((member) => membersOf(member, definitions, seen));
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
  return {
    body: bodyOf(family === 'multipart' ? essenceOf(type) : URL_ENCODED, encodings, shape, catalog.known),
    shape,
  };
}

/** The body that Swagger 2's `formData` parameters make up. */
export function swaggerFormOf(
  fields: DeclaredParameter[],
  { endpoint, reader, catalog, use }: OperationScope,
): ShapedBody {
  const shape = objectOf(
    fields.map(({ name, node, description }) => ({
      name,
      shape: { ...catalog.shapeOf(schemaOf(node), 'request', true), ...docsOf(node, description) },
      required: flagOf(childOf(node, 'required')) === true,
    })),
  );
  const families = mediaTypesOf('consumes', endpoint, reader).map((type) => mediaOf(type, endpoint.node).family);
  const needsMultipart = hasFiles(shape, catalog.known);
  const offered = needsMultipart ? [MULTIPART] : [URL_ENCODED, MULTIPART];
  const chosen = use.contentType && essenceOf(use.contentType);
  if (chosen && !offered.includes(chosen)) throw notOffered(use, 'contentType', offered);
  const isMultipart = chosen
    ? chosen === MULTIPART
    : needsMultipart || (families.includes('multipart') && !families.includes('form'));
  const lists = fields.filter(({ node }) => recordOf(node)['type'] === 'array' && !holdsFiles(node));
  const encodings = new Map(lists.map(({ name, node }) => [name, styleOf(node, 'query', reader)]));
  return { body: bodyOf(isMultipart ? MULTIPART : URL_ENCODED, encodings, shape, catalog.known), shape };
}

function holdsFiles(list: Node): boolean {
  const { type, format } = recordOf(childOf(list, 'items'));
  return type === 'file' || format === 'binary';
}

function bodyOf(
  mediaType: string,
  encodings: ReadonlyMap<string, Encoding>,
  form: Shape,
  definitions: Definitions,
): RequestBody {
  const files = mediaType === URL_ENCODED ? undefined : fileFieldsOf(form, definitions);
  const stated = [...encodings].filter(([, encoding]) => Object.keys(encoding).length > 0);
  return {
    mediaType,
    as: mediaType === URL_ENCODED ? 'form' : 'multipart',
    ...(stated.length > 0 && { encoding: Object.fromEntries(stated) }),
    ...(files && { files }),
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
