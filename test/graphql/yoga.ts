/* eslint-disable @typescript-eslint/no-explicit-any -- generated code has no types until it exists */
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ServerOptions } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema, createYoga } from 'graphql-yoga';
import { WebSocketServer } from 'ws';

export interface Sent {
  query: string;
  operationName?: string;
  variables: any;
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
  resolvers: any = {},
  socketOptions: ServerOptions = {},
  plugins: any[] = [],
): Promise<Yoga> {
  const schema = createSchema({ typeDefs, resolvers, assumeValidSDL: true });
  const requests: Sent[] = [];
  const onParams = ({ params, request }: any) =>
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
export async function observe(watcher: any) {
  const seen = { values: [] as any[], errors: [] as any[], watcher, latest: undefined as any, stop: () => {} };
  const subscription = watcher.subscribe({
    next: (value: unknown) => seen.values.push((seen.latest = value)),
    error: (error: unknown) => seen.errors.push(error),
  });
  seen.stop = () => subscription.unsubscribe();
  await until(() => seen.values.length + seen.errors.length > 0);
  return seen;
}

/** Lets everything that is not waiting for the network run. */
export const settle = () => new Promise((resolve) => setImmediate(resolve));

export const failureOf = (call: Promise<unknown>): Promise<any> =>
  call.then(
    (result) => Promise.reject(new Error(`The call gave ${JSON.stringify(result)}.`)),
    (error) => error,
  );
