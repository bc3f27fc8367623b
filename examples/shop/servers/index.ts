import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { createGraphqlServer } from './graphql-server.js';
import { createRestServer } from './rest-server.js';
import { Store } from './store.js';

export { SHOP_TOKEN } from './store.js';

export interface Shop {
  /** The `baseUrl` for shop.yaml. */
  restUrl: string;
  /** The `baseUrl` for bff.graphql. Subscriptions are at the same address, over `ws:`. */
  graphqlUrl: string;
  store: Store;
  /** What both servers have answered so far, as in `GET /api/customers/c1 304`. */
  log: string[];
  close(): Promise<void>;
}

/** Starts both servers, with fresh data, on free loopback ports. */
export async function startShop(): Promise<Shop> {
  const store = new Store();
  const log: string[] = [];
  const rest = await listen(await createRestServer(store), log);
  const graphql = await listen(createGraphqlServer(store), log);
  return {
    restUrl: `${rest.origin}/api`,
    graphqlUrl: `${graphql.origin}/graphql`,
    store,
    log,
    close: async () => void (await Promise.all([rest.close(), graphql.close()])),
  };
}

async function listen(server: Server, log: string[]): Promise<{ origin: string; close(): Promise<unknown> }> {
  // Tracked here because closeAllConnections() leaves upgraded sockets open.
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  server.on('request', ({ method, url }, response) =>
    response.once('finish', () => log.push(`${method} ${url} ${response.statusCode}`)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      for (const socket of sockets) socket.destroy();
      return once(server.close(), 'close');
    },
  };
}
