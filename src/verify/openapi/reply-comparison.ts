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
import { saysNothing } from '../inference/keywords.js';
import { BODY_NOT_RECORDED, type Outcome } from '../verifier.js';
import { BodyComparison } from './body-comparison.js';
import type { Corrections } from './corrections.js';
import type { ObservedBodies } from './observed-bodies.js';
import type { Schemas } from './schemas.js';

const FITS: Outcome = { differences: [] };

export interface Spec {
  reader: Reader;
  schemas: Schemas;
}

/** Compares one reply with what its operation declares, and notes what would make the two agree. */
export class ReplyComparison {
  private readonly responses: Node;
  /** By status, range or `DEFAULT`. */
  private readonly declared: Map<string, Node>;

  constructor(
    private readonly endpoint: NamedEndpoint,
    private readonly exchange: Exchange,
    private readonly spec: Spec,
    private readonly corrections: Corrections,
  ) {
    this.responses = spec.reader.child(endpoint.node, 'responses');
    this.declared = new Map(entriesOf(this.responses).map(([key, node]) => [key.trim().toUpperCase(), node]));
  }

  run(): Outcome {
    const { status, isSuccess, body } = this.exchange;
    const successes = [...this.declared].filter(([key]) => key.startsWith('2')).map(([, node]) => node);
    // Beside a declared success, `default` describes the errors.
    const fallback = isSuccess && successes.length > 0 ? undefined : this.declared.get('DEFAULT');
    const response = this.declared.get(`${status}`) ?? this.declared.get(`${String(status)[0]}XX`) ?? fallback;
    if (response) return this.compareBody(response, body);

    const fitting = isSuccess && body.kind === 'json' ? this.schemaThatFits(successes, body) : undefined;
    this.note(this.bodiesAt(childOf(this.responses, status)), body, fitting);
    return this.difference('undeclared-status', `The status ${status} is not declared.`, this.responses);
  }

  private compareBody(response: Node, body: Body): Outcome {
    const offers = this.offersOf(response);
    const offer = offerFor(body, offers, this.spec.reader.document.swagger);
    if (body.kind === 'unrecorded' && (!offer || isJsonType(body.mediaType)))
      return { ...FITS, skipped: BODY_NOT_RECORDED };
    if (offer?.family === 'events' || offer?.family === 'lines') return { ...FITS, skipped: 'they are streams' };
    if (body.kind === 'malformed') return this.difference('unreadable-body', 'The body is not valid JSON.', response);
    if (body.kind === 'empty') return this.compareEmpty(response, offers, body);
    if (!offer) {
      this.note(this.bodiesAt(response), body);
      const what = offers.length === 0 ? 'The body' : `A body of type ${body.mediaType}`;
      return this.difference('undeclared-body', `${what} is not declared.`, response);
    }

    const schema = childOf(offer.node, 'schema');
    const isFile = isBinary(recordOf(this.spec.reader.follow(schema)));
    if (body.kind !== 'json' || isFile || !this.isReadAsJson(offer, schema)) return FITS;
    if (isUndeclared(schema)) {
      this.note(this.bodiesAt(response, schema), body);
      return this.difference('undeclared-body', 'The body is not declared.', offer.node);
    }
    const mismatches = new BodyComparison(this.spec.schemas, body).with(schema);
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

  private compareEmpty(response: Node, offers: readonly Media[], body: Body): Outcome {
    const { method, status, isSuccess } = this.exchange;
    if (!isSuccess || method === 'HEAD' || status === 204 || status === 205) return FITS;
    const schemas = offers.filter(({ family }) => family === 'json').map(({ node }) => childOf(node, 'schema'));
    const isExpected = (schema: Node): boolean => !saysNothing(schema.value) && !isBinary(recordOf(schema));
    if (schemas.some(isExpected)) return this.difference('unreadable-body', 'The body is empty.', response);
    this.note(this.bodiesAt(response, schemas.find(isUndeclared)), body);
    return FITS;
  }

  private isReadAsJson({ family }: Media, schema: Node): boolean {
    if (family === 'json' || family === 'any') return true;
    return family === 'text' && !this.spec.schemas.allows(schema, '');
  }

  /** A server that answers 201 where its spec says 200 mostly sends the same body. */
  private schemaThatFits(responses: readonly Node[], body: JsonBody): Keywords | undefined {
    const schemas = responses
      .flatMap((response) => offerFor(body, this.offersOf(response), false) ?? [])
      .map(({ node }) => childOf(node, 'schema'))
      .filter((schema) => schema.file === this.responses.file && !saysNothing(schema.value));
    const schema = schemas.find((each) => new BodyComparison(this.spec.schemas, body).with(each).length === 0);
    return schema && recordOf(schema);
  }

  private offersOf(entry: Node): Media[] {
    const response = this.spec.reader.follow(entry);
    const hasSwaggerSchema = childOf(response, 'schema').value !== undefined;
    return hasSwaggerSchema ? [mediaOf('application/json', response)] : contentOf(response, this.spec.reader);
  }

  private bodiesAt(response: Node, emptySchema?: Node): ObservedBodies {
    const { status } = this.exchange;
    return this.corrections.bodiesAt({ label: `${this.endpoint.summary.id} ${status}`, status, response, emptySchema });
  }

  /** An error without a body fails no differently, so only a success counts as sometimes empty. */
  private note(observed: ObservedBodies, body: Body, fitting?: Keywords): void {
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
  return saysNothing(schema.value) && !(INFERRED in recordOf(schema));
}

/** @param isSwagger Swagger 2 has one schema for all media types. */
function offerFor(body: Body, offers: readonly Media[], isSwagger: boolean): Media | undefined {
  const range = body.mediaType.replace(/\/.*/, '/*');
  const isJson = body.kind === 'json' || isJsonType(body.mediaType);
  const standsIn = ({ family, node }: Media): boolean =>
    isJson
      ? family === 'json'
      : (family === 'binary' && body.kind !== 'text') || isBinary(recordOf(childOf(node, 'schema')));
  return (
    offers.find(({ type }) => essenceOf(type) === body.mediaType) ??
    offers.find(standsIn) ??
    offers.find(({ type, family }) => essenceOf(type) === range || family === 'any' || isSwagger)
  );
}
