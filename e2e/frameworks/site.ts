import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { type Shop, SHOP_TOKEN, startShop } from '../../examples/shop/servers/index.js';

const PUBLIC = '/public';

/**
 * One origin for an app and its back ends, as a reverse proxy gives them: `/api` and `/graphql` are the shop, and
 * `/public/api` is the directory, a second shop with other data that needs no token.
 */
export interface Site {
  origin: string;
  shop: Shop;
  /** The path and the `Authorization` header of each request to the directory. */
  directoryLog: [string, string | undefined][];
  close(): Promise<void>;
}

export async function startSite(appPort: number): Promise<Site> {
  const [shop, directory] = await Promise.all([startShop(), startShop()]);
  directory.store.customer('c1').name = 'Harbour Bakery Ltd';
  const directoryLog: Site['directoryLog'] = [];

  const server = createServer((incoming, response) => {
    const path = incoming.url ?? '/';
    if (path.startsWith(`${PUBLIC}/`)) {
      directoryLog.push([path, incoming.headers.authorization]);
      incoming.headers.authorization = `Bearer ${SHOP_TOKEN}`;
      const target = new URL(path.slice(PUBLIC.length), directory.restUrl);
      forward(incoming, response, target, { 'cache-control': 'public' });
    } else if (path.startsWith('/api/')) forward(incoming, response, new URL(path, shop.restUrl));
    else if (path === '/graphql') forward(incoming, response, new URL(shop.graphqlUrl));
    else forward(incoming, response, new URL(`http://127.0.0.1:${appPort}${path}`));
  });
  server.on('upgrade', (incoming, socket) => tunnel(incoming, socket, new URL(shop.graphqlUrl)));

  return {
    origin: `http://127.0.0.1:${await listen(server)}`,
    shop,
    directoryLog,
    async close() {
      server.close().closeAllConnections();
      await Promise.all([shop.close(), directory.close()]);
    },
  };
}

function forward(incoming: IncomingMessage, response: ServerResponse, target: URL, changedHeaders?: object): void {
  const { method, headers } = incoming;
  const outgoing = request(target, { method, headers, agent: false }, (reply) => {
    reply.pipe(response.writeHead(reply.statusCode ?? 502, { ...reply.headers, ...changedHeaders }));
  });
  incoming.pipe(outgoing).on('error', () => response.destroy());
}

function tunnel({ url, headers }: IncomingMessage, socket: Duplex, { hostname, port }: URL): void {
  const upstream = connect(Number(port), hostname);
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
  upstream.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`);
  socket.pipe(upstream).pipe(socket);
  socket.on('error', () => upstream.destroy());
  upstream.on('error', () => socket.destroy());
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

export async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), 'close');
  return port;
}
