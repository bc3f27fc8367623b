import { STATUS_CODES } from 'node:http';
import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';
import { bodyOf } from '../har/body.js';
import type { Exchange } from '../har/exchange.js';
import { looksLikeData } from '../inference/data-keys.js';
import type { Dialect } from '../inference/keywords.js';
import { ObservedBodies } from './observed-bodies.js';

export function newResponse(status: number): Keywords {
  return { description: STATUS_CODES[status] ?? '' };
}

/** The calls of one route that the spec lacks. */
export class ObservedOperation {
  private readonly queryNames = new Set<string>();
  private readonly requests = new ObservedBodies();
  private readonly replies = new Map<number, ObservedBodies>();

  constructor(
    readonly method: string,
    readonly template: string,
  ) {}

  add(exchange: Exchange): void {
    const replies = this.replies.get(exchange.status) ?? new ObservedBodies();
    this.replies.set(exchange.status, replies);
    if (exchange.isSuccess || exchange.body.kind !== 'empty') replies.add(exchange.body);
    // What the server refused says nothing of what it takes.
    if (!exchange.isSuccess) return;
    // A name without a value may be a value itself, as in `?secret`.
    for (const [name, value] of exchange.url.searchParams)
      if (value !== '' && !looksLikeData(name)) this.queryNames.add(name);
    const request = bodyOf(exchange.requestText, exchange.requestType);
    if (request.kind === 'json') this.requests.add(request);
  }

  /** An Operation Object. */
  describe(dialect: Dialect): Keywords {
    const text = dialect.swagger ? { type: 'string' } : { schema: { type: 'string' } };
    const content = this.requests.content(dialect);
    const [body] = Object.values(content);
    const parameters = [
      ...[...this.template.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => ({
        name,
        in: 'path',
        required: true,
        ...text,
      })),
      ...[...this.queryNames].sort().map((name) => ({ name, in: 'query', ...text })),
      ...(body && dialect.swagger ? [{ name: 'body', in: 'body', ...body }] : []),
    ];
    const responses = [...this.replies].map(([status, bodies]) => [status, bodies.addTo(newResponse(status), dialect)]);
    return {
      ...(parameters.length > 0 && { parameters }),
      ...(body && !dialect.swagger && { requestBody: { content } }),
      responses: Object.fromEntries(responses),
    };
  }
}
