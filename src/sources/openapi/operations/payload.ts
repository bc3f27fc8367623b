import type { Shape } from '../../../model/shape.js';
import { coreOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, recordOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import { essenceOf, isText, type Media, mediaOf } from './media.js';
import type { OperationScope } from './operation-scope.js';

export interface Payload {
  mediaType: string;
  as: 'json' | 'text' | 'binary';
  shape: Shape;
}

/** How a whole body is written and read. Where the media type leaves that open, the schema decides. */
export function payloadOf(
  { type: mediaType, family, node }: Media,
  offers: readonly Media[],
  direction: 'request' | 'response',
  { reader, catalog }: OperationScope,
): Payload {
  const schema = childOf(node, 'schema');
  if (isFile(reader.follow(schema), family === 'json') || (family === 'any' && schema.value === undefined)) {
    // Swagger lists a file's own type beside that of the errors.
    const own = family === 'json' ? offers.find((offer) => offer.family !== 'json') : undefined;
    return { mediaType: own?.type ?? mediaType, as: 'binary', shape: { kind: 'binary' } };
  }
  const shape = catalog.shapeOf(schema, direction);
  const core = coreOf(shape, catalog.known);
  // Servers that declare `*/*` write a bare string as it is, and anything else as JSON.
  if (family === 'any' && core.kind === 'string' && core.format === undefined) return { mediaType, as: 'text', shape };
  if (family === 'json' || family === 'any') return { mediaType, as: 'json', shape };

  const isStructured = ['object', 'array', 'intersection'].includes(core.kind);
  if (isStructured && essenceOf(mediaType) === 'text/plain') return { mediaType, as: 'json', shape };
  const isBinary = family === 'binary' || family === 'multipart';
  if (isStructured) {
    const cause = `A body of type ${essenceOf(mediaType)} is not converted to or from its schema.`;
    reader.warn(node, 'unsupported-media-type', cause, `It is passed as ${isBinary ? 'a Blob' : 'a string'}.`);
  }
  if (isBinary) return { mediaType, as: 'binary', shape: { kind: 'binary' } };
  return { mediaType, as: 'text', shape: isText(shape, catalog.known) ? shape : { kind: 'string' } };
}

/** How Spring describes `byte[]`. Only inside JSON is that base64: under any other type the bytes come as they are. */
export function isByteString({ family, node }: Media, reader: Reader): boolean {
  if (family !== 'any' && family !== 'binary') return false;
  const schema = reader.child(node, 'schema');
  const { type, format } = recordOf(recordOf(schema)['type'] === 'array' ? reader.child(schema, 'items') : schema);
  return type === 'string' && format === 'byte';
}

function isFile(schema: Node, inJson: boolean): boolean {
  const { type, format, contentEncoding } = recordOf(schema);
  if (type === 'file' || format === 'binary' || format === 'file') return true;
  const content = textOf(childOf(schema, 'contentMediaType'));
  return (
    !inJson && content !== undefined && contentEncoding === undefined && mediaOf(content, schema).family === 'binary'
  );
}
