import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ServerOptions } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema, createYoga, type Plugin } from 'graphql-yoga';
import { WebSocketServer } from 'ws';
import type { Watcher } from '../../runtime/index.js';

export interface Sent {
  query?: string;
  operationName?: string;
  variables?: unknown;
  method: string;
  headers: Headers;
}

export interface Yoga {
  url: string;
  /** Every operation that came over HTTP. */
  requests: Sent[];
  sockets: WebSocketServer;
  close(): Promise<void>;
}

/** Yoga on loopback, with graphql-ws at the same address. */
export async function startYoga(
  typeDefs: string,
  resolvers: object = {},
  socketOptions: ServerOptions = {},
  plugins: Plugin[] = [],
): Promise<Yoga> {
  const schema = createSchema({ typeDefs, resolvers: { ...resolvers }, assumeValidSDL: true });
  const requests: Sent[] = [];
  const onParams: Plugin['onParams'] = ({ params, request }) =>
    void requests.push({ ...params, method: request.method, headers: request.headers });
  const server = createServer(createYoga({ schema, logging: false, plugins: [{ onParams }, ...plugins] }));
  const sockets = new WebSocketServer({ server });
  useServer({ schema, ...socketOptions }, sockets, 0);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`,
    requests,
    sockets,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

export async function until(condition: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 20_000; !condition();) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

/** Subscribes to a watcher, and waits for its first report. */
export async function observe<Result>(watcher: Watcher<Result>) {
  const values: Result[] = [];
  const errors: unknown[] = [];
  const subscription = watcher.subscribe({
    next: (value) => values.push(value),
    error: (error) => errors.push(error),
  });
  await until(() => values.length + errors.length > 0);
  return {
    values,
    errors,
    watcher,
    get latest() {
      return values[values.length - 1]!;
    },
    stop: () => subscription.unsubscribe(),
  };
}

/** Lets everything that is not waiting for the network run. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));
