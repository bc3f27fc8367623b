import { type ApolloClient, ApolloLink } from '@apollo/client';
import { finalize } from 'rxjs';
import type { DataClient } from '../core/client.js';
import type { Exchange } from './links/exchange.js';
import type { GraphqlSource } from './operation.js';
import type { GraphqlTransport } from './transport.js';

const KINDS = { query: 'read', mutation: 'write', subscription: 'stream' } as const;

/**
 * The Apollo client behind a source, for Apollo's own hooks and functions. Their operations share its cache and pass
 * through its policies, but are neither validated nor converted.
 * @example await apolloClientOf(client, bffSource).query({ query: OrderDocument, variables: { id } });
 */
export function apolloClientOf(client: DataClient, source: GraphqlSource): ApolloClient {
  const { connection } = client.prepare({ name: 'apollo', source, kind: 'read' })[1] as GraphqlTransport;
  connection.directLink ??= new ApolloLink((operation, forward) => {
    const [call] = client.prepare({
      name: operation.operationName ?? 'anonymous',
      source,
      kind: KINDS[operation.operationType],
    });
    const exchange: Exchange = { call };
    operation.setContext({ exchange });
    // One that failed may still have been applied.
    return forward(operation).pipe(finalize(() => call.operation.kind === 'write' && client.reportWrite(call)));
  });
  return connection.apollo;
}
