import type { SourceContext } from '../../model/model.js';
import { childOf } from '../../sources/openapi/node.js';
import { openDocument } from '../../sources/openapi/open-document.js';
import { listEndpoints } from '../../sources/openapi/operations/endpoints.js';
import { nameEndpoints } from '../../sources/openapi/naming/operations.js';
import { Reader } from '../../sources/openapi/reader.js';
import type { Located } from '../addresses.js';
import type { Exchange } from '../har/exchange.js';
import type { Match, Outcome, Verifier } from '../verifier.js';
import { Corrections } from './corrections.js';
import { ReplyComparison } from './reply-comparison.js';
import { findRoute, listRoutes } from './routes.js';
import { Schemas } from './schemas.js';
import { addressesOf } from './servers.js';
import { UndeclaredRoutes } from './undeclared-routes.js';

export async function openApiVerifier(context: SourceContext, baseUrl: string | undefined): Promise<Verifier> {
  const reader = new Reader(await openDocument(context), context);
  const endpoints = nameEndpoints(listEndpoints(reader), reader);
  const addresses = addressesOf(endpoints, reader, baseUrl);
  const routes = listRoutes(endpoints, reader);
  const undeclared = new UndeclaredRoutes(routes);
  const spec = { reader, schemas: new Schemas(reader.document) };

  const byHost = new Map<Match['guessedHost'], Corrections>();
  const correctionsOf = (host: Match['guessedHost']): Corrections => {
    const corrections = byHost.get(host) ?? new Corrections(reader, spec.schemas);
    byHost.set(host, corrections);
    return corrections;
  };

  const addUndeclared = (exchange: Exchange, { path, guessedHost }: Located): Outcome => {
    const template = undeclared.templateOf(exchange, path);
    correctionsOf(guessedHost).addCall(exchange, template);
    const difference = {
      operation: `${exchange.method} ${template}`,
      kind: 'undeclared-route',
      path: [],
      message: 'The route is not declared.',
      place: () => reader.document.placeOf(childOf(reader.document.root, 'paths')),
    } as const;
    return { differences: [difference] };
  };

  const match = (exchange: Exchange): Match | undefined => {
    const candidates = addresses
      .flatMap((address) => address.locate(exchange.url) ?? [])
      .sort(
        (a, b) =>
          Number(a.guessedHost !== undefined) - Number(b.guessedHost !== undefined) || b.baseLength - a.baseLength,
      );
    if (candidates.length === 0 || exchange.isPage) return undefined;
    for (const located of candidates) {
      const route = findRoute(routes, exchange.method, located.path, exchange.url.searchParams);
      if (!route) continue;
      const compare = (): Outcome =>
        new ReplyComparison(route.endpoint, exchange, spec, correctionsOf(located.guessedHost)).run();
      return { ...located, isDeclared: true, compare };
    }
    const [located] = candidates;
    if (!located || !undeclared.isCall(exchange, located.path)) return undefined;
    return { ...located, isDeclared: false, compare: () => addUndeclared(exchange, located) };
  };

  return { addresses: addresses.map(({ url }) => url), match, correctionsFor: (host) => correctionsOf(host).actions() };
}
