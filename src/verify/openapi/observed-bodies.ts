import { recordOrEmpty } from '../../base/json.js';
import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';
import { type Body, isJsonType } from '../har/body.js';
import { INFERRED, inferSchema } from '../inference/inferred-schema.js';
import type { Dialect } from '../inference/keywords.js';
import { ObservedValues } from '../inference/observed-values.js';

/** OpenAPI cannot say that a body is optional, and a typed result would fail the calls that get none. */
const SOMETIMES_EMPTY = { [INFERRED]: false, description: 'It has no type, because the body is sometimes empty.' };

/** The bodies of all replies of one operation and status that the spec does not describe. */
export class ObservedBodies {
  private readonly json = new Map<string, ObservedValues>();
  private readonly others = new Map<string, Keywords>();
  private isSometimesEmpty = false;
  /** A schema of the spec that every JSON body so far has fitted. Null once one has not. */
  private fitting?: Keywords | null;

  get isEmpty(): boolean {
    return this.json.size + this.others.size === 0;
  }

  /** @param fitting A schema of the spec that this body fits, which is better than an inferred one. */
  add(body: Body, fitting?: Keywords): void {
    if (body.kind === 'text') this.others.set(body.mediaType, { type: 'string' });
    if (body.kind === 'binary') this.others.set(body.mediaType, { type: 'string', format: 'binary' });
    if (body.kind === 'empty') this.isSometimesEmpty = true;
    if (body.kind !== 'json') return;
    const mediaType = isJsonType(body.mediaType) ? body.mediaType : 'application/json';
    const observed = this.json.get(mediaType) ?? new ObservedValues();
    this.json.set(mediaType, observed);
    observed.add(body.value, body);
    this.fitting = this.fitting === null ? null : (fitting ?? null);
  }

  /** The `content` of a response or a request body. */
  content(dialect: Dialect): Record<string, { schema: Keywords }> {
    const inferred = [...this.json].map(([type, observed]) => [type, this.jsonSchema(observed, dialect)] as const);
    return Object.fromEntries([...inferred, ...this.others].map(([type, schema]) => [type, { schema }]));
  }

  /** A Response Object, with these bodies added. */
  addTo(response: Keywords, dialect: Dialect): Keywords {
    const content = this.content(dialect);
    const [first] = Object.values(content);
    if (!first) return response;
    if (dialect.swagger)
      return { ...response, schema: first.schema['format'] === 'binary' ? { type: 'file' } : first.schema };
    return { ...response, content: { ...content, ...recordOrEmpty(response['content']) } };
  }

  private jsonSchema(observed: ObservedValues, dialect: Dialect): Keywords {
    if (this.isSometimesEmpty) return SOMETIMES_EMPTY;
    return this.fitting ?? { [INFERRED]: true, ...inferSchema(observed, dialect) };
  }
}
