import type { Node } from '../../sources/openapi/document.js';
import { childOf, entriesOf, recordOf } from '../../sources/openapi/node.js';
import { contentOf, essenceOf, type Media, mediaOf } from '../../sources/openapi/operations/media.js';
import type { NamedEndpoint } from '../../sources/openapi/naming/operations.js';
import type { Reader } from '../../sources/openapi/reader.js';
import { isBinary } from '../../sources/openapi/schemas/scalars.js';
import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';
import type { FindingKind } from '../findings.js';
import { type Body, isJsonType, type JsonBody } from '../har/body.js';
import type { Exchange } from '../har/exchange.js';
import { INFERRED } from '../inference/inferred-schema.js';
import { allowsAnything } from '../inference/keywords.js';
import { BODY_IS_STREAM, BODY_NOT_RECORDED, type Outcome } from '../verifier.js';
import { BodyComparison } from './body-comparison.js';
import type { Corrections } from './corrections.js';
import type { ObservedBodies } from './observed-bodies.js';
import type { Schemas } from './schemas.js';

const NO_DIFFERENCES: Outcome = { differences: [] };

export interface Spec {
  reader: Reader;
  schemas: Schemas;
}

/** Compares one reply with what its operation declares, and notes what would make the two agree. */
export class ReplyComparison {
  private readonly responses: Node;
  /** By status, range or `DEFAULT`. */
  private readonly responsesByStatus: Map<string, Node>;

  constructor(
    private readonly endpoint: NamedEndpoint,
    private readonly exchange: Exchange,
    private readonly spec: Spec,
    private readonly corrections: Corrections,
  ) {
    this.responses = spec.reader.child(endpoint.node, 'responses');
    this.responsesByStatus = new Map(entriesOf(this.responses).map(([key, node]) => [key.trim().toUpperCase(), node]));
  }

  run(): Outcome {
    const { status, isSuccess, body } = this.exchange;
    const successes = [...this.responsesByStatus].filter(([key]) => key.startsWith('2')).map(([, node]) => node);
    // Beside a declared success, `default` describes the errors.
    const fallback = isSuccess && successes.length > 0 ? undefined : this.responsesByStatus.get('DEFAULT');
    const response =
      this.responsesByStatus.get(`${status}`) ?? this.responsesByStatus.get(`${String(status)[0]}XX`) ?? fallback;
    if (response) return this.compareBody(response, body);

    const fitting = isSuccess && body.kind === 'json' ? this.schemaThatFits(successes, body) : undefined;
    this.recordBody(this.bodiesAt(childOf(this.responses, status)), body, fitting);
    return this.difference('undeclared-status', `The status ${status} is not declared.`, this.responses);
  }

  private compareBody(response: Node, body: Body): Outcome {
    const declared = this.mediaTypesOf(response);
    const media = mediaTypeFor(body, declared, this.spec.reader.document.swagger);
    if (body.kind === 'unrecorded' && (!media || isJsonType(body.mediaType)))
      return { ...NO_DIFFERENCES, skipped: BODY_NOT_RECORDED };
    if (media?.family === 'events' || media?.family === 'lines') return { ...NO_DIFFERENCES, skipped: BODY_IS_STREAM };
    if (body.kind === 'malformed') return this.difference('unreadable-body', 'The body is not valid JSON.', response);
    if (body.kind === 'empty') return this.compareEmpty(response, declared, body);
    if (!media) {
      this.recordBody(this.bodiesAt(response), body);
      const what = declared.length === 0 ? 'The body' : `A body of type ${body.mediaType}`;
      return this.difference('undeclared-body', `${what} is not declared.`, response);
    }

    const schema = childOf(media.node, 'schema');
    const isFile = isBinary(recordOf(this.spec.reader.follow(schema)));
    if (body.kind !== 'json' || isFile || !this.isReadAsJson(media, schema)) return NO_DIFFERENCES;
    if (isUndeclared(schema)) {
      this.recordBody(this.bodiesAt(response, schema), body);
      return this.difference('undeclared-body', 'The body is not declared.', media.node);
    }
    const mismatches = new BodyComparison(this.spec.schemas, body).against(schema);
    this.corrections.addMismatches(mismatches, body);
    const operation = this.endpoint.summary.id;
    return {
      differences: mismatches.map(({ kind, path, message, schema: node }) => ({
        operation,
        kind,
        path,
        message,
        place: () => this.spec.reader.document.placeOf(node),
      })),
    };
  }

  private compareEmpty(response: Node, declared: readonly Media[], body: Body): Outcome {
    if (!this.exchange.isSuccess || this.exchange.neverHasBody) return NO_DIFFERENCES;
    const schemas = declared.filter(({ family }) => family === 'json').map(({ node }) => childOf(node, 'schema'));
    const isExpected = (schema: Node): boolean => !allowsAnything(schema.value) && !isBinary(recordOf(schema));
    if (schemas.some(isExpected)) return this.difference('unreadable-body', 'The body is empty.', response);
    this.recordBody(this.bodiesAt(response, schemas.find(isUndeclared)), body);
    return NO_DIFFERENCES;
  }

  private isReadAsJson({ family }: Media, schema: Node): boolean {
    if (family === 'json' || family === 'any') return true;
    return family === 'text' && !this.spec.schemas.allows(schema, '');
  }

  /** A server that answers 201 where its spec says 200 mostly sends the same body. */
  private schemaThatFits(responses: readonly Node[], body: JsonBody): Keywords | undefined {
    const schemas = responses
      .flatMap((response) => mediaTypeFor(body, this.mediaTypesOf(response), false) ?? [])
      .map(({ node }) => childOf(node, 'schema'))
      .filter((schema) => schema.file === this.responses.file && !allowsAnything(schema.value));
    const schema = schemas.find((each) => new BodyComparison(this.spec.schemas, body).against(each).length === 0);
    return schema && recordOf(schema);
  }

  private mediaTypesOf(entry: Node): Media[] {
    const response = this.spec.reader.follow(entry);
    const hasSwaggerSchema = childOf(response, 'schema').value !== undefined;
    return hasSwaggerSchema ? [mediaOf('application/json', response)] : contentOf(response, this.spec.reader);
  }

  private bodiesAt(response: Node, emptySchema?: Node): ObservedBodies {
    const { status } = this.exchange;
    return this.corrections.bodiesAt({ label: `${this.endpoint.summary.id} ${status}`, status, response, emptySchema });
  }

  /** An error without a body fails no differently, so only a success counts as sometimes empty. */
  private recordBody(observed: ObservedBodies, body: Body, fitting?: Keywords): void {
    if (this.exchange.isSuccess || body.kind !== 'empty') observed.add(body, fitting);
  }

  private difference(kind: FindingKind, message: string, node: Node): Outcome {
    const operation = this.endpoint.summary.id;
    return {
      differences: [{ operation, kind, path: [], message, place: () => this.spec.reader.document.placeOf(node) }],
    };
  }
}

/** A schema that `verify` has left open on purpose carries its mark. */
function isUndeclared(schema: Node): boolean {
  return allowsAnything(schema.value) && !(INFERRED in recordOf(schema));
}

/** @param isSwagger Swagger 2 has one schema for all media types. */
function mediaTypeFor(body: Body, declared: readonly Media[], isSwagger: boolean): Media | undefined {
  const range = body.mediaType.replace(/\/.*/, '/*');
  const isJson = body.kind === 'json' || isJsonType(body.mediaType);
  const isCompatible = ({ family, node }: Media): boolean =>
    isJson
      ? family === 'json'
      : (family === 'binary' && body.kind !== 'text') || isBinary(recordOf(childOf(node, 'schema')));
  return (
    declared.find(({ type }) => essenceOf(type) === body.mediaType) ??
    declared.find(isCompatible) ??
    declared.find(({ type, family }) => essenceOf(type) === range || family === 'any' || isSwagger)
  );
}
