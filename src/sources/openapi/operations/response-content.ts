import type { Response } from '../../../model/operation.js';
import type { RefShape, Shape } from '../../../model/shape.js';
import { coreOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import type { Reader } from '../reader.js';
import { contentOf, essenceOf, type Family, type Media, mediaOf, preferred } from './media.js';
import type { OperationScope } from './operation-scope.js';
import { isByteString, type Payload, payloadOf } from './payload.js';
import { streamOf } from './streams.js';
import { mediaTypesOf } from './swagger.js';

const RESPONSE_FAMILIES: Family[] = ['json', 'lines', 'events', 'any', 'text', 'binary', 'xml', 'form', 'multipart'];

/** Other ways to write the same data as JSON, which are no reason to take a response for a file. */
const DATA_TYPES = /^text\/plain$|yaml|javascript|msgpack|cbor|protobuf|bson|smile/;
const ANNOTATIONS = /^(title|description|examples?|x-.*)$/;

export type Content = NonNullable<Response['content']>;

/** One response of an operation, and the name that its type takes after the operation's. */
export interface ResponseReading {
  node: Node;
  success: boolean;
  suffix: string;
  /** Set where a binding's `accept` picks the form. */
  isChosen?: boolean;
}

export function responseOffers(response: Node, success: boolean, { endpoint, reader }: OperationScope): Media[] {
  if (childOf(response, 'schema').value === undefined) return contentOf(response, reader);
  const produced = mediaTypesOf('produces', endpoint, reader).map((type) => mediaOf(type, response));
  // `produces` is said of all statuses at once, but an operation that gives a file still describes its errors in JSON.
  const offers = success ? produced : produced.filter(({ family }) => family === 'json' || family === 'xml');
  return offers.length > 0 ? offers : [mediaOf('application/json', response)];
}

/** The form that a method asks for where no binding says otherwise. */
export function readUsualContent(reading: ResponseReading, scope: OperationScope): Content | undefined {
  const { reader } = scope;
  const { fileResults } = reader.context.config.conventions;
  const offers = responseOffers(reading.node, reading.success, scope);
  const media = preferred(offers, RESPONSE_FAMILIES);
  if (!media || !reading.success) return media && readContent(media, offers, reading, scope);

  const stream = isStream(media) ? undefined : offers.find(isStream);
  if (stream) {
    const cause = `The response comes either as ${media.type} or as a stream of ${stream.type}.`;
    const remedy = `The method asks for ${media.type}. For the stream, bind another with "accept".`;
    reader.warn(stream.node, 'unused-stream', cause, remedy);
  }
  const file = isEmptyJson(media, reader) ? preferred(offers.filter(isFileForm), RESPONSE_FAMILIES) : undefined;
  // In Swagger 2 the media types are often the whole document's, and say nothing about one response.
  const isOwnFile = file && file.node !== media.node;
  if (isOwnFile && fileResults) return readContent(file, offers, reading, scope);
  if (isOwnFile) warnOfUntypedFile(file, 'unknown', reader);

  const content = readContent(media, offers, reading, scope, fileResults);
  if (!content || content.as !== 'json') return content;
  if (isByteString(media, reader)) warnOfUntypedFile(media, 'by its base64 schema', reader);
  const isUnknown = coreOf(content.shape, scope.catalog.known).kind === 'unknown';
  return isUnknown && (fileResults || file) ? { ...content, unspecified: 'schema' } : content;
}

/** @param typesFiles Whether a file is typed `File`, also where it is described as a `byte` string. */
export function readContent(
  media: Media,
  offers: readonly Media[],
  { node, success, suffix, isChosen }: ResponseReading,
  scope: OperationScope,
  typesFiles = true,
): Content | undefined {
  const define = (form: string, shape: Shape): RefShape =>
    isChosen
      ? scope.define(suffix, shape, 'accept')
      : (scope.defineShared(node, 'Response', form, shape) ?? scope.define(suffix, shape));
  if (success && isStream(media)) {
    const stream = streamOf(media, scope);
    return { ...stream, mediaType: media.type, shape: define(stream.as, stream.shape) };
  }
  const payload: Payload =
    success && typesFiles && isByteString(media, scope.reader)
      ? { mediaType: media.type, as: 'binary', shape: { kind: 'binary' } }
      : payloadOf(media, offers, 'response', scope);
  if (payload.as !== 'binary') return { ...payload, shape: define(payload.as, payload.shape) };
  return success ? { ...payload, shape: define(payload.as, downloadShape(typesFiles)) } : undefined;
}

export function downloadShape(typesFiles: boolean): Shape {
  return typesFiles ? { kind: 'binary', named: true } : { kind: 'binary' };
}

/** FastAPI writes this for every operation without a response model. */
export function isEmptyJson({ family, node }: Media, reader: Reader): boolean {
  return family === 'json' && Object.keys(recordOf(reader.child(node, 'schema'))).every((key) => ANNOTATIONS.test(key));
}

function isFileForm({ type, family }: Media): boolean {
  return (family === 'binary' || family === 'text') && !DATA_TYPES.test(essenceOf(type));
}

function isStream({ family }: Media): boolean {
  return family === 'events' || family === 'lines';
}

function warnOfUntypedFile({ node }: Media, typed: string, reader: Reader): void {
  const remedy = 'For an exact type, bind the method with "accept", or run "nx-data-layer upgrade".';
  reader.warn(node, 'untyped-file', `The response is a file, and version 1 types it ${typed}.`, remedy);
}
